/** One panel of a figure, for Vega-Lite. */
import { largest } from "../../core/linear/vectors.js";
import { axisOf, extentOf, text, type Scale, type Spec } from "./axis-chart.js";
import type { Curve, Panel, Raster, Style } from "./figure.js";

const SIZE = { width: 340, height: 240 };
const LEVELS = 14;
/** A square panel is this much wider than its curves. */
const MARGIN = 1.08;

/** The channels that all panels share. */
export interface Looks {
  colour: Spec;
  dash: Spec;
  shape: Spec;
}

/** Each row becomes runs of one level, which look like filled contours and keep the file small. */
function rasterLayer({ extent, values }: Raster): Spec {
  const finite = values.flat().filter(Number.isFinite);
  const [least, most] = extentOf(finite);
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
  const scale = {
    type: "quantize",
    domain: [least, least + LEVELS * step],
    scheme: { name: "viridis", count: LEVELS },
    zero: false,
  };
  const legend = {
    title: null,
    format: ".3~g",
    gradientLength: SIZE.height,
    labelOverlap: "parity",
    labelSeparation: 12,
  };
  return {
    data: { values: runs },
    mark: { type: "rect" },
    encoding: {
      x2: { field: "x2" },
      y2: { field: "y2" },
      fill: { field: "value", type: "quantitative", scale, legend },
    },
  };
}

const canShow = (value: number, { isLogarithmic }: Scale): boolean =>
  Number.isFinite(value) && !(isLogarithmic && value <= 0);
const isWithin = (value: number, scale: Scale): boolean =>
  canShow(value, scale) && (!scale.range || (value >= scale.range[0] && value <= scale.range[1]));

function squareOf({ raster, isSquare, curves, range, xRange }: Panel): Scale | undefined {
  if (raster) return { range: [0, raster.extent] };
  if (!isSquare || range || xRange) return undefined;
  const reach = MARGIN * largest(curves.flatMap(({ points }) => points.flat()).filter(Number.isFinite));
  return { range: [-reach, reach] };
}

interface View {
  across: Scale;
  up: Scale;
  isInView: (point: [number, number]) => boolean;
}

function viewOf(panel: Panel): View {
  const square = squareOf(panel);
  const across = square ?? { isLogarithmic: panel.isLogarithmicInX, range: panel.xRange };
  const up = square ?? panel;
  return { across, up, isInView: ([x, y]) => isWithin(x, across) && isWithin(y, up) };
}

export function marksInView(panel: Panel): NonNullable<Panel["marks"]> {
  const { isInView } = viewOf(panel);
  return (panel.marks ?? []).filter(({ point }) => isInView(point));
}

export function panelSpec(panel: Panel, { colour, dash, shape }: Looks): Spec {
  const { across, up, isInView } = viewOf(panel);
  // Dots must show where they lie on a line.
  const widthOf = (style: Style): number =>
    style === "dotted" ? 3.4 : style === "dashed" || panel.raster ? 2.2 : 1.5;
  const rowsOf = (curves: Curve[]): Spec[] =>
    curves.flatMap(({ label, style = "solid", styleLabel = style, points }, curve) =>
      points.map(([x, y], order) => ({
        ...(canShow(x, across) && canShow(y, up) ? { x, y } : { x: null, y: null }),
        ...{ order, curve, width: widthOf(style), label: text(label), style: text(styleLabel) },
      })),
    );
  const lines = panel.curves.filter(({ style }) => style !== "points");
  const dots = panel.curves
    .filter(({ style }) => style === "points")
    .map((curve) => ({ ...curve, points: curve.points.filter(isInView) }));
  const marks = marksInView(panel);
  const inView = [...panel.curves.flatMap(({ points }) => points), ...marks.map(({ point }) => point)].filter(
    isInView,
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
    marks.length > 0 && {
      data: { values: marks.map(({ label, point: [x, y] }) => ({ x, y, mark: text(label) })) },
      mark: { type: "point", size: 36, opacity: 1, stroke: "#000000", strokeWidth: 1.2, fill: "#ffffff" },
      encoding: { shape },
    },
  ];
  return {
    ...SIZE,
    ...(squareOf(panel) && { width: SIZE.height }),
    ...(panel.title && { title: { text: text(panel.title), fontSize: 13 } }),
    encoding: {
      x: {
        field: "x",
        ...axisOf(
          panel.x,
          inView.map(([x]) => x),
          across,
        ),
      },
      y: {
        field: "y",
        ...axisOf(
          panel.y,
          inView.map(([, y]) => y),
          up,
        ),
      },
    },
    layer: layer.filter(Boolean),
  };
}
