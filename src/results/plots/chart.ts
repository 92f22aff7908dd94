/** Turns a figure into a Vega-Lite specification. Users' text goes in as data or as titles, never as an expression. */
import type { TopLevelSpec } from "vega-lite";
import { printable } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import type { Curve, Figure, Panel, Raster, Style } from "./figure.js";

/** Okabe and Ito's colours, which stay apart under each kind of colour blindness. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES: Record<Style, number[]> = {
  solid: [1, 0],
  dashed: [7, 4],
  dotted: [1.5, 4.5],
  "dash-dotted": [7, 3, 1.5, 3],
  points: [1, 0],
};
export const FONT = "DejaVu Sans";
const SIZE = { width: 340, height: 240 };
const LEVELS = 14;

type Spec = Record<string, unknown>;

const distinct = <T>(items: T[]): T[] => [...new Set(items)];
const text = (label: string): string =>
  printable(label)
    .replace(/[\ufffe\uffff]|\p{Cs}/gu, " ")
    .slice(0, 150);

function axisOf(
  title: string,
  values: number[],
  { isLogarithmic, range }: Pick<Panel, "isLogarithmic" | "range">,
): Spec {
  const [least, most] = values.reduce(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]);
  const size = largest([least, most]);
  if (isLogarithmic) {
    const [low, high] = range?.map(Math.log10) ?? [
      Math.floor(Math.log10(least)),
      Math.ceil(Math.log10(most) + 1e-9),
    ];
    const stride = Math.ceil((high - low) / 7);
    const ticks = Array.from(
      { length: Math.floor((high - low) / stride) + 1 || 0 },
      (_, i) => 10 ** (high - i * stride),
    );
    const domain = ticks.length > 0 ? [10 ** low, 10 ** high] : [0.1, 1];
    return {
      type: "quantitative",
      scale: { type: "log", domain, nice: false },
      axis: { title: text(title), values: ticks, format: ".0e" },
    };
  }
  // What is constant but for rounding should look constant.
  const isFlat = most - least <= 1e-9 * Math.max(size, 1e-3);
  const domain =
    range ??
    (isFlat
      ? [least - (0.1 * size || 1), most + (0.1 * size || 1)]
      : [least, most].map((end) => (Math.abs(end) < 1e-8 * size ? 0 : end)));
  const format = size < 1e-3 || size >= 1e5 ? ".3~e" : ".10~g";
  return {
    type: "quantitative",
    scale: { zero: false, domain: values.length > 0 ? domain : [0, 1], nice: !range },
    axis: { title: text(title), format, labelExpr: "datum.value === 0 ? '0' : datum.label", tickCount: 6 },
  };
}

/** Each row becomes runs of one level, which look like filled contours and keep the file small. */
function rasterLayer({ extent, values }: Raster): Spec {
  const finite = values.flat().filter(Number.isFinite);
  const [least, most] = finite.reduce(([a, b], v) => [Math.min(a, v), Math.max(b, v)], [Infinity, -Infinity]);
  const step = Math.max(most - least, 1e-8 * Math.max(1, Math.abs(most))) / LEVELS;
  const cell = extent / values.length;
  const runs = values.flatMap((row, j) => {
    const levels = row.map((value) => Math.min(LEVELS - 1, Math.floor((value - least) / step)));
    const starts = [...levels.keys()].filter((i) => i === 0 || !Object.is(levels[i], levels[i - 1]));
    return starts.flatMap((i, k) =>
      Number.isFinite(levels[i])
        ? {
            x: i * cell,
            x2: (starts[k + 1] ?? row.length) * cell,
            y: j * cell,
            y2: Math.min(extent, (j + 1.5) * cell),
            value: least + (levels[i] + 0.5) * step,
          }
        : [],
    );
  });
  const legend = { title: null, format: ".4~g", gradientLength: SIZE.height, tickCount: 5 };
  return {
    data: { values: runs },
    mark: { type: "rect" },
    encoding: {
      x2: { field: "x2" },
      y2: { field: "y2" },
      fill: { field: "value", type: "quantitative", scale: { scheme: "viridis", zero: false }, legend },
    },
  };
}

function panelSpec(panel: Panel, { colour, dash }: { colour: Spec; dash: Spec }): Spec {
  const isDrawn = (value: number): boolean => Number.isFinite(value) && !(panel.isLogarithmic && value <= 0);
  // Dots must show where they lie on a line.
  const widthOf = (style: Style): number =>
    style === "dotted" ? 3.4 : style === "dashed" || panel.raster ? 2.2 : 1.5;
  const rowsOf = (curves: Curve[]): Spec[] =>
    curves.flatMap(({ label, style = "solid", styleLabel = style, points }, curve) =>
      points.flatMap(([x, y], order) =>
        Number.isFinite(x)
          ? {
              x,
              y: isDrawn(y) ? y : null,
              order,
              curve,
              width: widthOf(style),
              label: text(label),
              style: text(styleLabel),
            }
          : [],
      ),
    );
  const all = panel.curves
    .flatMap(({ points }) => points)
    .filter(([x, y]) => Number.isFinite(x) && isDrawn(y));
  const square = panel.raster && { range: [0, panel.raster.extent] as [number, number] };
  const [dots, lines] = [true, false].map((isDots) =>
    panel.curves.filter(({ style }) => (style === "points") === isDots),
  );
  const layer = [
    panel.raster && rasterLayer(panel.raster),
    lines.length > 0 && {
      data: { values: rowsOf(lines) },
      mark: { type: "line", clip: true, invalid: "break-paths-filter-domains" },
      encoding: {
        order: { field: "order", type: "quantitative" },
        detail: { field: "curve" },
        stroke: colour,
        strokeDash: dash,
        strokeWidth: { field: "width", type: "quantitative", scale: null },
      },
    },
    (dots.length > 0 || lines.length === 0) && {
      data: { values: rowsOf(dots) },
      mark: { type: "point", size: 45, opacity: 1 },
      encoding: { stroke: colour },
    },
  ];
  return {
    ...SIZE,
    ...(panel.raster && { width: SIZE.height }),
    ...(panel.title && { title: { text: text(panel.title), fontSize: 13 } }),
    encoding: {
      x: {
        field: "x",
        ...axisOf(
          panel.x,
          all.map(([x]) => x),
          square ?? {},
        ),
      },
      y: {
        field: "y",
        ...axisOf(
          panel.y,
          all.map(([, y]) => y),
          square ?? panel,
        ),
      },
    },
    layer: layer.filter(Boolean),
  };
}

export function chartOf({ title, columns, panels }: Figure): TopLevelSpec {
  const curves = panels.flatMap((panel) => panel.curves);
  const labels = distinct(
    [...curves.filter(({ label }) => !label), ...curves].map(({ label }) => text(label)),
  );
  const areDotsNamed = curves.every(({ label, style }) => !label || style === "points");
  const styles = new Map(
    curves.map(({ style = "solid", styleLabel }) => [
      text(styleLabel ?? style),
      { style, isNamed: Boolean(styleLabel) },
    ]),
  );
  const named = [...styles].flatMap(([label, { isNamed }]) => (isNamed ? label : []));
  const hasRasters = panels.some(({ raster }) => raster);
  const palette = hasRasters
    ? { range: ["#000000", "#d55e00"] }
    : labels.length <= COLOURS.length
      ? { range: COLOURS }
      : { scheme: { name: "viridis", extent: [0, 0.9] } };
  const legend = {
    title: null,
    orient: "bottom",
    columns: 3 * columns,
    symbolType: "stroke",
    symbolSize: 700,
    symbolStrokeWidth: 2,
    labelLimit: 330,
  };
  const colour = {
    field: "label",
    type: labels.length <= COLOURS.length ? "nominal" : "ordinal",
    scale: { domain: labels, ...palette },
    legend: labels.some(Boolean)
      ? {
          ...legend,
          values: labels.filter(Boolean),
          ...(areDotsNamed && { symbolType: "circle", symbolSize: 60 }),
        }
      : null,
  };
  const dash = {
    field: "style",
    type: "nominal",
    scale: { domain: [...styles.keys()], range: [...styles.values()].map(({ style }) => DASHES[style]) },
    legend: named.length > 0 ? { ...legend, values: named, symbolStrokeColor: "#000000" } : null,
  };
  return {
    title: { text: text(title), anchor: "start", fontSize: 14, offset: 12 },
    columns,
    concat: panels.map((panel) => panelSpec(panel, { colour, dash })),
    spacing: 28,
    resolve: {
      scale: { fill: "independent", stroke: "shared", strokeDash: "shared" },
      legend: { fill: "independent" },
    },
    background: "#ffffff",
    padding: 12,
    config: {
      aria: false,
      font: `${FONT}, Helvetica, Arial, sans-serif`,
      view: { stroke: "#000000" },
      title: { fontWeight: "normal" },
      axis: {
        grid: false,
        labelFontSize: 11,
        titleFontSize: 13,
        titleFontWeight: "normal",
        titlePadding: 10,
        domainColor: "#000000",
        tickColor: "#000000",
        labelFlush: false,
        labelSeparation: 6,
      },
      legend: {
        labelFontSize: 12,
        columnPadding: 16,
        layout: { bottom: { direction: "vertical", margin: 8 } },
      },
    },
  } as unknown as TopLevelSpec;
}
