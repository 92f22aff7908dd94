/** Turns a figure into a Vega-Lite specification. Users' text goes in as data or as titles, never as an expression. */
import type { TopLevelSpec } from "vega-lite";
import type { Spec } from "./axis-chart.js";
import type { Curve, Figure, Style } from "./figure.js";
import { marksInView, panelSpec, SYMBOL_SIZES, type Frame } from "./panel-chart.js";
import { LETTERING } from "./print.js";
import { FONT_FAMILY, widthOf, wrapped } from "./rich-text.js";

export interface Layout extends Frame {
  columns: number;
  /** The width of the whole, to which the title and the legend keep. */
  room: number;
}

/** Okabe and Ito's colours, which stay apart under each kind of colour blindness. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const DASHES: Partial<Record<Style, number[]>> = {
  dashed: [7, 4],
  dotted: [1.5, 4.5],
  "dash-dotted": [7, 3, 1.5, 3],
};
/** Outlines of radius r. All are open, so that dots which coincide all show. */
const dotShapes = (r: number): string[] => [
  `M${r},0A${r},${r} 0 0 1 ${-r},0A${r},${r} 0 0 1 ${r},0Z`,
  `M${-r},${-r}L${r},${r}M${-r},${r}L${r},${-r}`,
  `M${-1.3 * r},0H${1.3 * r}M0,${-1.3 * r}V${1.3 * r}`,
  `M${-r},${-r}H${r}V${r}H${-r}Z`,
  `M0,${-r}L${r},${r}H${-r}Z`,
  `M0,${r}L${r},${-r}H${-r}Z`,
];
const MARK_SHAPES = ["circle", "triangle-up", "square", "diamond", "triangle-down", "cross", "triangle-left"];
/** A legend starts under the first frame, and each of its entries has a symbol and a gap beside its text. */
const LEGEND = { indent: 80, symbol: 32, gap: 14, lettering: 12 };

const distinct = <T>(items: T[]): T[] => [...new Set(items)];
/** A Vega expression that picks from a list of our own, by the place of the legend's entry. */
const byEntry = (values: unknown[]): Spec => ({ expr: `${JSON.stringify(values)}[datum.index]` });

export function chartOf(figure: Figure, layout: Layout): TopLevelSpec {
  const { title, subtitle, panels, isLegendOnTop } = figure;
  const orient = isLegendOnTop ? "top" : "bottom";
  const legendRoom = layout.room - LEGEND.indent;
  const entry = (label: string): string =>
    wrapped(label, LEGEND.lettering, legendRoom - LEGEND.symbol).join("\n");
  const legendOf = (values: string[], look: Spec): Spec | null => {
    const widths = values
      .flatMap((value) => value.split("\n"))
      .map((line) => widthOf(line, LEGEND.lettering));
    const columns = Math.max(
      1,
      Math.floor((legendRoom + LEGEND.gap) / (Math.max(...widths) + LEGEND.symbol + LEGEND.gap)),
    );
    const lines = { labelExpr: "split(datum.label, '\\n')", labelLimit: 0 };
    return values.length > 0 ? { values, title: null, orient, columns, ...lines, ...look } : null;
  };
  const line = { symbolType: "stroke", symbolSize: 700, symbolStrokeWidth: 1.8 };

  const curves = panels.flatMap((panel) => panel.curves).sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  const labels = distinct([...curves.filter(({ label }) => !label), ...curves].map(({ label }) => label));
  // An entry looks as its curves do, if they all look alike and their style has no entry of its own.
  const styleOf = (label: string): Style => {
    const own = curves.filter((curve) => curve.label === label);
    const styles = distinct(own.map(({ style = "solid", styleLabel }) => (styleLabel ? "solid" : style)));
    return styles.length === 1 ? styles[0] : "solid";
  };
  const dotted = labels.filter((label) => label && styleOf(label) === "points");
  const shapeOf = (label: string, radius = 1): string => {
    const shapes = dotShapes(radius);
    return shapes[Math.max(0, dotted.indexOf(label)) % shapes.length];
  };
  // A legend's symbols have one size, that of its lines.
  const shrunk = Math.sqrt(SYMBOL_SIZES.dot / line.symbolSize);
  const named = labels.filter(Boolean);
  const palette = panels.some(({ raster }) => raster)
    ? { range: ["#000000", "#d55e00"] }
    : labels.length <= COLOURS.length
      ? { range: COLOURS }
      : { scheme: { name: "viridis", extent: [0, 0.9] } };
  const colour = {
    field: "label",
    type: labels.length <= COLOURS.length ? "nominal" : "ordinal",
    scale: { domain: labels.map(entry), ...palette },
    legend: legendOf(named.map(entry), {
      ...line,
      symbolType: byEntry(named.map((label) => (dotted.includes(label) ? shapeOf(label, shrunk) : "stroke"))),
      symbolDash: byEntry(named.map((label) => DASHES[styleOf(label)] ?? [])),
      symbolFillColor: "transparent",
    }),
  };

  const styleKey = ({ style = "solid", styleLabel }: Curve): string =>
    styleLabel ? entry(styleLabel) : style;
  const styles = new Map(curves.map((curve) => [styleKey(curve), DASHES[curve.style ?? "solid"] ?? []]));
  const dash = {
    field: "style",
    type: "nominal",
    scale: { domain: [...styles.keys()], range: [...styles.values()] },
    legend: legendOf(distinct(curves.filter(({ styleLabel }) => styleLabel).map(styleKey)), {
      ...line,
      symbolStrokeColor: "#000000",
    }),
  };

  const kindsOf = (marks: { label: string }[]): string[] =>
    distinct(marks.map(({ label }) => entry(label))).sort();
  const shape = {
    field: "mark",
    type: "nominal",
    scale: { domain: kindsOf(panels.flatMap((panel) => panel.marks ?? [])), range: MARK_SHAPES },
    legend: legendOf(kindsOf(panels.flatMap(marksInView)), {
      symbolSize: SYMBOL_SIZES.mark,
      symbolStrokeWidth: 1.2,
    }),
  };

  const titleRoom = layout.room - 2 * LETTERING.large;
  const heading = {
    text: wrapped(title, LETTERING.large, titleRoom),
    ...(subtitle && { subtitle: wrapped(subtitle, LETTERING.small, titleRoom) }),
    anchor: "start",
    offset: 10,
  };
  return {
    ...(title && { title: heading }),
    columns: layout.columns,
    concat: panels.map((panel) =>
      panelSpec(panel, layout, { colour, dash, shape, entry, styleKey, shapeOf }),
    ),
    spacing: { row: 14, column: 20 },
    resolve: {
      scale: { fill: "independent", stroke: "shared", strokeDash: "shared", shape: "shared" },
      legend: { fill: "independent" },
    },
    background: null,
    padding: 4,
    config: {
      aria: false,
      font: FONT_FAMILY,
      view: { stroke: "#000000" },
      title: { fontWeight: "normal", fontSize: LETTERING.large, subtitleFontSize: LETTERING.small },
      axis: {
        grid: false,
        labelFontSize: LETTERING.small,
        titleFontSize: LETTERING.large,
        titleFontWeight: "normal",
        titlePadding: 7,
        titleLineHeight: 1.25 * LETTERING.large,
        domainColor: "#000000",
        tickColor: "#000000",
        labelFlush: false,
        labelSeparation: 10,
        labelOverlap: "parity",
        labelLimit: 0,
        maxExtent: 400,
      },
      legend: {
        labelFontSize: LEGEND.lettering,
        columnPadding: LEGEND.gap,
        symbolLimit: 0,
        layout: { [orient]: { direction: "vertical", margin: 6, offset: 10 } },
      },
    },
  } as unknown as TopLevelSpec;
}
