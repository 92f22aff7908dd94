/** Finds the folds and bifurcations within one leg, and keeps only those that finer grids confirm. */
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { newtonWeights } from "../../core/grids/polynomials.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import { dot, largest, plus, relativeError } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { rootBetween } from "../../core/find-root.js";
import { variedIn, type Bearing, type Leg } from "./leg.js";

export interface Located {
  kind: "fold" | "bifurcation";
  distance: number;
  solved: Approximation;
  outputs: Float64Array;
  errorEstimate: number;
}

/** A function along the leg that changes sign at the event, relative to its size at a reference point. */
type Test = (bearing: Bearing, reference: Bearing) => number;

/** At a bifurcation Newton's method is singular, so the event is interpolated from points to both sides. */
const OFFSETS = [-5, -3, -1, 1, 3, 5];
const SPACING = 0.01;
/** An event that moves by more than this between the last two grids belongs to the grid. */
const MOST_DOUBT = 1e-3;

function weightsAt(offset: number): Float64Array {
  const weights = new Float64Array(3 * OFFSETS.length);
  newtonWeights(OFFSETS, 0, OFFSETS.length, offset, weights);
  return weights;
}

function pinpoint(
  leg: Leg,
  test: Test,
  grid: Grid,
  near: number,
  span: number,
): { distance: number; solved: Approximation } {
  const step = SPACING * span;
  for (let centre = near, tries = 0; tries < 5 && Math.abs(centre - span / 2) < 1.5 * span; tries++) {
    const bearings = OFFSETS.map((offset) => leg.bearingAt(leg.solvedAt(centre + offset * step, grid)));
    const tests = bearings.map((bearing) => test(bearing, bearings[0]));
    const last = OFFSETS.length - 1;
    if (tests[0] * tests[last] < 0) {
      const offset = rootBetween(
        (t) => dot(tests, weightsAt(t)),
        [OFFSETS[0], tests[0]],
        [OFFSETS[last], tests[last]],
        1e-13,
      );
      const values = new Float64Array(bearings[0].solved.values.length);
      bearings.forEach(({ solved }, i) => plus(values, weightsAt(offset)[i], solved.values, values));
      return { distance: centre + offset * step, solved: { grid, values } };
    }
    centre += step * (OFFSETS[0] - (tests[0] * (OFFSETS[last] - OFFSETS[0])) / (tests[last] - tests[0]));
  }
  throw new NoSolution("unresolved", "the event is not there on a finer grid");
}

function locate(
  leg: Leg,
  kind: Located["kind"],
  test: Test,
  [before, after]: Bearing[],
  span: number,
): Located | undefined {
  const { problem, solver } = leg.course;
  let { grid } = after.solved;
  const testAt = (distance: number): number => {
    const value = attempt(() => test(leg.bearingAt(leg.solvedAt(distance, grid)), before));
    return value instanceof NoSolution ? 0 : value;
  };
  let distance = rootBetween(
    testAt,
    [0, test(before, before)],
    [span, test(after, before)],
    (SPACING * span) / 4,
  );
  let best: Located | undefined;
  let previous: number[] | undefined;
  for (let round = 0; round < (grid.modes > 1 ? 3 : 6); round++, grid = solver.finer(problem, grid)) {
    const found = attempt(() => pinpoint(leg, test, grid, distance, span));
    if (found instanceof NoSolution) break;
    distance = found.distance;
    const outputs = new KernelEvaluator(problem.kernel, grid)
      .load(found.solved.values)
      .read(problem.kernel.outputs);
    const numbers = [...constantsOf(found.solved), ...outputs];
    const errorEstimate =
      1e-13 +
      2 * largest(numbers.map((value, i) => (previous ? relativeError(value, previous[i]) || 0 : Infinity)));
    if (errorEstimate < (best?.errorEstimate ?? MOST_DOUBT))
      best = { kind, ...found, outputs, errorEstimate };
    if (errorEstimate < problem.tolerance) break;
    previous = numbers;
  }
  return best;
}

/** In the order in which they are met. */
export function eventsWithin(leg: Leg, start: Bearing, after: Bearing, span: number): Located[] {
  const { grid } = after.solved;
  // The sign of a determinant means something only against another on the same grid.
  const before = start.solved.grid === grid ? start : leg.bearingAt(transfer(start.solved, grid));
  const slope: Test = ({ tangent }) => variedIn(leg.course, tangent);
  const determinant: Test = ({ determinant: { sign, logarithm } }, reference) =>
    sign * Math.exp(logarithm - reference.determinant.logarithm);
  const bifurcation =
    before.determinant.sign * after.determinant.sign < 0
      ? locate(leg, "bifurcation", determinant, [leg.bearingAt(before.solved), after], span)
      : undefined;
  const fold =
    slope(start, start) * slope(after, start) < 0
      ? locate(leg, "fold", slope, [start, after], span)
      : undefined;
  // A branch also turns round where it meets the stem of a pitchfork, and that is one event.
  const isSame = fold && bifurcation && Math.abs(fold.distance - bifurcation.distance) < 1e-3 * span;
  return [bifurcation, isSame ? undefined : fold]
    .filter((event) => event !== undefined)
    .sort((a, b) => a.distance - b.distance);
}
