/**
 * At a weak singularity an error falls as a small power of the spacing, and two grids agree far better than either
 * is right. Halving the spacing again and again shows that power, and the changes still to come are a geometric series.
 */
import type { Grid } from "../grids/grid.js";
import { constantsOf, transfer } from "../grids/transfer.js";
import { outputUnits, unitsOf } from "../kernel/units.js";
import { largest } from "../linear/vectors.js";
import { attempt, NoSolution } from "../no-solution.js";
import { DISTINCT, LAST_BITS, MARGIN, ROUNDING, SAFETY, SLIGHT, SLOWEST_RATIO } from "../precision.js";
import { PROGRESS, refineUntil } from "../refinement.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import { outputsOf } from "./compare.js";
import type { NewtonSettings, NewtonSolver, Solved } from "./newton-solver.js";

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

/** By what share rounding may move a grid's points against their spacing. It is nothing only next to x = 0. */
const jitterOf = ({ axis: { from, points, to } }: Grid): number =>
  LAST_BITS * largest([...points, to].map((x, i) => x / (x - (points[i - 1] ?? from))));

/**
 * The sum of all changes from the first on, or undefined if it takes one more to tell. At a singular point the
 * jitter moves each change by a like share, so that a ratio is known only so well.
 */
function sumOf(changes: number[], estimate: number, jitter: number): number | undefined {
  const [first, second, third] = changes;
  const size = Math.abs(first);
  // An error that goes as h^0.015 is a hundred times its first change. One that can't beat the estimate is let be.
  if (!(size > ROUNDING && size / SLIGHT > estimate)) return 0;
  if (second === undefined) return undefined;
  const ratio = second / first;
  const sumAt = (rate: number): number => size / (1 - Math.min(rate + jitter, SLOWEST_RATIO));
  if (jitter > DISTINCT) return sumAt(Math.abs(ratio));
  // Changes that grow faster than a second derivative's rounding are the finer grid's own, and the first grid's is smaller in turn.
  if (Math.abs(ratio) > 2 ** 2) return size / Math.abs(ratio);
  if (!(ratio > 0)) return size;
  if (ratio < PROGRESS) return sumAt(ratio);
  if (third === undefined) return undefined;
  // A power law's successive ratios agree, and rounding's seldom do.
  const isSteady = Math.abs(third / second / ratio - 1) < DISTINCT + jitter;
  return isSteady ? sumAt(Math.max(ratio, third / second)) : size;
}

/** A solution on a halved grid, how each watched number has changed so far, and the error if that tells it. */
interface Halving {
  solved: Solved;
  values: number[];
  changes: number[][];
  error: number | undefined;
}

/** The error of the finer solution if it is of this kind, and otherwise one that is below the estimate. */
export function slowError(
  solver: NewtonSolver,
  problem: BoundaryProblem,
  [coarse, fine]: [Solved, Solved],
  estimate: number,
  newtonSettings: NewtonSettings,
): number {
  const { kernel, discretisation } = problem;
  const { halved } = discretisation;
  if (!halved || estimate < ROUNDING) return 0;
  if (discretisation.isGeometric?.(coarse, fine)) return 0;
  const units = [...outputUnits(kernel, constantsOf(fine)), ...unitsOf(kernel, constantsOf(fine))];
  const first: Halving = { solved: fine, values: watched(fine), changes: [], error: undefined };
  const sizes = first.values.map((value, i) => Math.max(units[i] ?? 1, Math.abs(value)));
  const { last } = refineUntil(first, {
    missOf: ({ error }) => (error === undefined ? Infinity : 0),
    finer(before) {
      const grid = halved(before.solved.grid);
      const solved =
        grid.size <= discretisation.largestSize(grid) &&
        attempt(() => solver.newton(problem, transfer(before.solved, grid), newtonSettings));
      if (!solved || solved instanceof NoSolution) return undefined;
      const values = watched(solved);
      const changes = values.map((value, i) => [
        ...(before.changes[i] ?? []),
        (value - before.values[i]) / sizes[i],
      ]);
      const jitter = jitterOf(grid);
      const sums = changes.map((list) => sumOf(list, estimate, jitter));
      return {
        solved,
        values,
        changes,
        error: sums.every((sum) => sum !== undefined) ? largest(sums) : undefined,
      };
    },
  });
  if (last.error !== undefined) return last.error;
  // With no more grids to be had, the rate stays unknown and is taken to be slow; slower still if the points ran together.
  const seen =
    last.changes.length > 0 ? largest(last.changes.flat().filter(Number.isFinite)) : estimate / SAFETY;
  const isCramped = jitterOf(halved(last.solved.grid)) > DISTINCT;
  return isCramped ? Math.max(seen, estimate) / SLIGHT : MARGIN * seen;
}
