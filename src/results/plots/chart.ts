/** Turns a figure into a Vega-Lite specification. Users' text goes in as data or as titles, never as an expression. */
import type { TopLevelSpec } from "vega-lite";
import { text } from "./axis-chart.js";
import type { Figure, Style } from "./figure.js";
import { marksInView, panelSpec } from "./panel-chart.js";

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
const SHAPES = ["circle", "triangle-up", "square", "diamond", "cross"];

const distinct = <T>(items: T[]): T[] => [...new Set(items)];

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
  const kindsOf = (marks: { label: string }[]): string[] =>
    distinct(marks.map(({ label }) => text(label))).sort();
  const marks = kindsOf(panels.flatMap((panel) => panel.marks ?? []));
  const shape = {
    field: "mark",
    type: "nominal",
    scale: { domain: marks, range: SHAPES },
    legend: {
      values: kindsOf(panels.flatMap(marksInView)),
      title: null,
      orient: "bottom",
      columns: 3 * columns,
      symbolSize: 50,
      symbolStrokeWidth: 1.2,
    },
  };
  return {
    ...(title && { title: { text: text(title), anchor: "start", fontSize: 14, offset: 12 } }),
    columns,
    concat: panels.map((panel) => panelSpec(panel, { colour, dash, shape })),
    spacing: 28,
    resolve: {
      scale: { fill: "independent", stroke: "shared", strokeDash: "shared", shape: "shared" },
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
