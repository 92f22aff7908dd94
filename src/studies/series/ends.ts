/**
 * On a horizon and at infinity the terms of a regular quantity are singular one by one, and with higher
 * derivatives they cancel only on a solution. So its limit there is interpolated from nearby.
 */
import { cosineAngles, newtonWeights } from "../../core/grids/polynomials.js";
import type { SeriesAxis } from "./axis.js";

/** On each side that there is. Twelve reach rounding even for a function with a pole at infinity. */
const NODES = 12;

/** All of them move with the grid, so that the difference between two grids includes their error. */
function nodesNear(axis: SeriesAxis, end: number): number[] {
  const { from, to, points, isEven } = axis;
  if (isEven && end === from) {
    const step = (to - from) / (points.length + NODES);
    return Array.from({ length: 2 * NODES }, (_, i) => from + (i + 1 / 2 - NODES) * step);
  }
  // Two nodes for each cell of the grid follow its finest polynomial.
  const cells = Math.min(NODES / 2, points.length >> 2);
  const reach = (end === from ? points[cells - 1] : points[points.length - cells]) - end;
  const nodes = cosineAngles(NODES).map((angle) => end + (reach * (1 + Math.cos(angle))) / 2);
  return nodes.sort((a, b) => a - b);
}

/** The limit at the end is Σ weights[i] f(xs[i]). */
export function limitRule(axis: SeriesAxis, end: number): { xs: number[]; weights: number[] } {
  const xs = nodesNear(axis, end);
  const weights = new Float64Array(3 * xs.length);
  newtonWeights(xs, 0, xs.length, end, weights);
  return { xs, weights: [...weights.subarray(0, xs.length)] };
}
