/** One panel of a figure, for Vega-Lite. */
import { largest } from "../../core/linear/vectors.js";
import { axisOf, extentOf, type Scale, type Spec } from "./axis-chart.js";
import { canShow, clipped } from "./clip.js";
import type { Curve, Panel, Raster } from "./figure.js";
import { LETTERING } from "./print.js";
import { wrapped } from "./rich-text.js";

export interface Frame {
  width: number;
  height: number;
}

/** Areas, in square pixels. */
export const SYMBOL_SIZES = { dot: 40, mark: 45 };
const LEVELS = 14;

/** The channels that all panels share. */
export interface Looks {
  colour: Spec;
  dash: Spec;
  shape: Spec;
  /** The values in those channels of a label and of a style, and the shape of a label's dots. */
  entry(label: string): string;
  styleKey(curve: Curve): string;
  shapeOf(label: string): string;
}

/** Each row becomes runs of one level, which look like filled contours and keep the file small. */
function rasterLayer({ extent, values }: Raster, height: number): Spec {
  const finite = values.flat().filter(Number.isFinite);
  const [least, most] = extentOf(finite);
  const step = (most - least || Math.abs(most) || 1) / LEVELS;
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
    gradientLength: height,
    labelFontSize: LETTERING.small,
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

const isWithin = (value: number, scale: Scale): boolean =>
  canShow(value, scale) && (!scale.range || (value >= scale.range[0] && value <= scale.range[1]));

function squareOf({ raster, isSquare, curves, range, xRange }: Panel): Scale | undefined {
  if (raster) return { range: [0, raster.extent] };
  if (!isSquare || range || xRange) return undefined;
  const reach = 1.08 * largest(curves.flatMap(({ points }) => points.flat()).filter(Number.isFinite));
  return { range: [-reach, reach] };
}

export const isSquare = (panel: Panel): boolean => squareOf(panel) !== undefined;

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

export function panelSpec(panel: Panel, frame: Frame, looks: Looks): Spec {
  const { across, up, isInView } = viewOf(panel);
  const side = Math.min(frame.width, frame.height);
  const { width, height } = isSquare(panel) ? { width: side, height: side } : frame;
  // Dots must show where they lie on a line.
  const thicknessOf = ({ style }: Curve): number =>
    style === "dotted" ? 3.4 : style === "dashed" || panel.raster ? 2.2 : 1.5;
  const lines = panel.curves
    .filter(({ style }) => style !== "points")
    .flatMap((curve) => clipped(curve.points, [across, up]).map((points) => ({ curve, points })))
    .flatMap(({ curve, points }, stretch) => {
      const look = {
        label: looks.entry(curve.label),
        style: looks.styleKey(curve),
        width: thicknessOf(curve),
      };
      return points.map(([x, y], order) => ({ x, y, order, stretch, ...look }));
    });
  const dots = panel.curves
    .filter(({ style }) => style === "points")
    .flatMap(({ label, points }) => {
      const look = { label: looks.entry(label), shape: looks.shapeOf(label) };
      return points.filter(isInView).map(([x, y]) => ({ x, y, ...look }));
    });
  const marks = marksInView(panel).map(({ label, point: [x, y] }) => ({ x, y, mark: looks.entry(label) }));
  const layer = [
    panel.raster && rasterLayer(panel.raster, height),
    lines.length > 0 && {
      data: { values: lines },
      mark: { type: "line", strokeJoin: "round" },
      encoding: {
        order: { field: "order", type: "quantitative" },
        detail: { field: "stretch" },
        stroke: looks.colour,
        strokeDash: looks.dash,
        strokeWidth: { field: "width", type: "quantitative", scale: null },
      },
    },
    marks.length > 0 && {
      data: { values: marks },
      mark: {
        type: "point",
        // Among dots, a mark is large enough to ring one.
        size: SYMBOL_SIZES.mark * (lines.length > 0 ? 1 : 3),
        ...{ opacity: 1, stroke: "#000000", strokeWidth: 1.2, fill: "#ffffff" },
      },
      encoding: { shape: looks.shape },
    },
    (dots.length > 0 || lines.length === 0) && {
      data: { values: dots },
      mark: {
        type: "point",
        size: SYMBOL_SIZES.dot,
        strokeWidth: 1.6,
        opacity: 1,
        shape: { expr: "datum.shape" },
      },
      encoding: { stroke: looks.colour },
    },
  ];
  const [xs, ys] = (["x", "y"] as const).map((axis) => [...lines, ...dots, ...marks].map((row) => row[axis]));
  return {
    width,
    height,
    ...(panel.title && { title: { text: wrapped(panel.title, LETTERING.large, width) } }),
    encoding: {
      x: { field: "x", ...axisOf(panel.x, xs, across, width) },
      y: { field: "y", ...axisOf(panel.y, ys, up, height) },
    },
    layer: layer.filter(Boolean),
  };
}
