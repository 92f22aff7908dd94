/** A figure as plain data. Only the three charts and render.ts know the plotting library. */

export type Style = "solid" | "dashed" | "dotted" | "dash-dotted" | "points";

export interface Curve {
  /** The legend's entry for its colour. */
  label: string;
  style?: Style;
  /** The legend's entry for its style, where styles mean something of their own. */
  styleLabel?: string;
  /** What is drawn for comparison keeps its label, where several results share a figure. */
  isReference?: boolean;
  /** Its place in the legend, where that isn't the order in which the curves come. */
  rank?: number;
  /** A value that is not finite leaves a gap. */
  points: [number, number][];
}

/** Values on a raster, from the bottom row up; NaN is left blank. */
export interface Raster {
  extent: number;
  values: number[][];
}

export interface Panel {
  title?: string;
  x: string;
  y: string;
  /** These two are of the y axis. */
  isLogarithmic?: boolean;
  range?: [number, number];
  /** Both axes have the same scale, so that a circle looks like one. */
  isSquare?: boolean;
  isLogarithmicInX?: boolean;
  xRange?: [number, number];
  curves: Curve[];
  /** Single points of note, in black, with a shape for each label. */
  marks?: { label: string; point: [number, number] }[];
  raster?: Raster;
}

export interface Figure {
  title: string;
  subtitle?: string;
  isLegendOnTop?: boolean;
  /** At most: a narrow figure has fewer. */
  columns: number;
  panels: Panel[];
}

/** A curve looks smooth with the first number of points, and gains nothing beyond the second. */
export const POINTS = { smooth: 301, most: 2000 };
/** Of a figure for which none were asked. Where there are fields too, half of them are for outputs. */
export const USUAL_PANELS = 6;

export const curveOf = (
  label: string,
  xs: number[],
  y: (x: number) => number,
  look: Pick<Curve, "style" | "styleLabel" | "rank"> = {},
): Curve => ({
  label,
  ...look,
  points: xs.map((x) => [x, y(x)]),
});
