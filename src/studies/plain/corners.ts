/** Where the argument of an `abs` changes sign, so that the equations have a kink or a jump. */
import type { Quantities } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { transfer } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import type { BoundaryProblem } from "../../core/solver/boundary-problem.js";

/** The equations are looked at in so many even places besides the points, which costs about as much as a Newton step. */
export const SCAN_POINTS = 1024;

function signChanges(
  { grid: { axis } }: KernelEvaluator,
  { names, value }: Quantities,
  inputAt: (x: number) => Float64Array,
): number[] {
  const { from, to, points } = axis;
  const valuesAt = (x: number): Float64Array => {
    const out = new Float64Array(names.length);
    value(inputAt(x), out);
    return out;
  };
  const even = Array.from({ length: SCAN_POINTS }, (_, i) => from + ((to - from) * i) / SCAN_POINTS);
  const places = [...even, ...points, to].sort((a, b) => a - b);
  const scanned = places.map(valuesAt);
  const found = new Set<number>();
  for (const row of names.keys()) {
    const signed = [...places.keys()].filter((i) => Math.abs(scanned[i][row]) > 0);
    for (let k = 1; k < signed.length; k++) {
      const sign = Math.sign(scanned[signed[k - 1]][row]);
      if (sign * scanned[signed[k]][row] > 0) continue;
      let [below, above] = [places[signed[k - 1]], places[signed[k]]];
      const accuracy = Number.EPSILON * (above - below + Math.abs(below) + Math.abs(above));
      while (above - below > accuracy) {
        const middle = (below + above) / 2;
        if (sign * valuesAt(middle)[row] > 0) below = middle;
        else above = middle;
      }
      found.add(above);
    }
  }
  return [...found].sort((a, b) => a - b);
}

/** The corners of the loaded solution, in order. */
export function cornersOf(evaluator: KernelEvaluator): number[] {
  const { kernel, grid } = evaluator;
  return kernel.corners ? signChanges(evaluator, kernel.corners, (x) => evaluator.at(grid.siteAt(x))) : [];
}

/** Those that no field moves, and that are thus known before the solution. */
export function fixedCornersOf(evaluator: KernelEvaluator): number[] {
  const { kernel, layout } = evaluator;
  const input = evaluator.input.slice().fill(NaN, layout.jets);
  return kernel.corners ? signChanges(evaluator, kernel.corners, (x) => input.fill(x, 0, 1)) : [];
}

/** Between the corners of the equations a solution is smooth, so pieces that meet there converge fast. */
export function jointedAtCorners(
  { kernel, discretisation }: BoundaryProblem,
  start: Approximation,
): Approximation {
  if (!kernel.corners) return start;
  const corners = fixedCornersOf(new KernelEvaluator(kernel, start.grid).load(start.values));
  const grid = discretisation.jointed?.(start.grid, corners);
  return grid ? transfer(start, grid) : start;
}
