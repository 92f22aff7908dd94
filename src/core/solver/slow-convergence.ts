/**
 * At a weak singularity an error falls as a small power of the spacing, and two grids agree far better than either
 * is right. Halving the spacing again and again shows that power, and the changes still to come are a geometric series.
 */
import { constantsOf, transfer } from "../grids/transfer.js";
import { outputUnits, unitsOf } from "../kernel/units.js";
import { largest } from "../linear/vectors.js";
import { attempt, NoSolution } from "../no-solution.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import { outputsOf } from "./compare.js";
import type { Effort, NewtonSolver, Solved } from "./newton-solver.js";
import { SLOW_CONVERGENCE } from "./thresholds.js";

/** Where the fields are watched, as shares of the interval. An error that falls slowly is never confined to one. */
const PLACES = [0, 0.13, 0.41, 0.62, 0.89, 1];

function watched({ grid, values, system: { evaluator } }: Solved): number[] {
  const { from, to } = grid.axis;
  const { jets, jetSize } = evaluator.layout;
  const outputs = outputsOf(evaluator, values);
  const fields = PLACES.flatMap((share) => {
    const input = evaluator.at(grid.siteAt(Math.min(to, from + share * (to - from))));
    return grid.orders.map((_, field) => input[jets + field * jetSize]);
  });
  return [...outputs, ...values.subarray(grid.size), ...fields];
}

/** The sum of all changes from the first on, or undefined if it takes one more to tell. */
function sumOf([first, second, third]: number[], estimate: number): number | undefined {
  const { leastChange, mostTail, fastRatio, steadiness, slowestRatio, roundingRatio } = SLOW_CONVERGENCE;
  const size = Math.abs(first);
  if (!(size > leastChange && mostTail * size > estimate)) return 0;
  if (second === undefined) return undefined;
  const ratio = second / first;
  if (Math.abs(ratio) > roundingRatio) return size / Math.abs(ratio);
  if (!(ratio > 0)) return size;
  if (ratio < fastRatio) return size / (1 - ratio);
  if (third === undefined) return undefined;
  const isSteady = Math.abs(third / second / ratio - 1) < steadiness;
  return isSteady ? size / (1 - Math.min(Math.max(ratio, third / second), slowestRatio)) : size;
}

/** The error of the finer solution if it is of this kind, and otherwise one that is below the estimate. */
export function slowError(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  [coarse, fine]: [Solved, Solved],
  estimate: number,
  effort: Effort,
): number {
  const { kernel, discretisation } = problem;
  if (!discretisation.halved || estimate < SLOW_CONVERGENCE.leastChange) return 0;
  if (discretisation.isGeometric?.(coarse, fine)) return 0;
  let [last, lastValues] = [fine, watched(fine)];
  const units = [...outputUnits(kernel, constantsOf(fine)), ...unitsOf(kernel, constantsOf(fine))];
  const sizes = lastValues.map((value, i) => Math.max(units[i] ?? 1, Math.abs(value)));
  const changes = sizes.map((): number[] => []);
  for (;;) {
    const grid = discretisation.halved(last.grid);
    const next =
      grid.size <= discretisation.largestSize(grid) &&
      attempt(() => solver.newton(problem, transfer(last, grid), effort));
    // With no more grids to be had, the changes so far must stand for the rest.
    if (!next || next instanceof NoSolution) return largest(changes.flat().filter(Number.isFinite));
    const values = watched(next);
    changes.forEach((list, i) => list.push((values[i] - lastValues[i]) / sizes[i]));
    const sums = changes.map((list) => sumOf(list, estimate));
    if (sums.every((sum) => sum !== undefined)) return largest(sums);
    [last, lastValues] = [next, values];
  }
}
