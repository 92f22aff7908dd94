/** How far apart two approximations are, and what it means if they stay so. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../grids/grid.js";
import { constantsOf, fieldDistance } from "../grids/transfer.js";
import { constraintDefect } from "../kernel/defects.js";
import type { KernelEvaluator } from "../kernel/evaluator.js";
import { outputUnits, unitsOf } from "../kernel/units.js";
import { brief, NoSolution } from "../no-solution.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import type { Solved } from "./newton-solver.js";
import { CONVERGED, REFINE } from "./thresholds.js";

export interface Distance {
  fields: number;
  /** That of the fields, the constants and the outputs. */
  all: number;
}

/** The numbers of an approximation, and the outputs that they give. */
export interface Reading {
  values: Float64Array;
  outputs: Float64Array;
}

/** The share of its least value so far that an error must fall to. */
export const progressNeeded = ({ fields, all }: Distance): number =>
  fields < REFINE.settledFields && all > REFINE.noiseMagnification * fields
    ? REFINE.progress.inNoise
    : REFINE.progress.ordinary;

export const outputsOf = (evaluator: KernelEvaluator, values: Float64Array): Float64Array =>
  evaluator.load(values).read(evaluator.kernel.outputs);

export const readingOf = (evaluator: KernelEvaluator, values: Float64Array): Reading => ({
  values,
  outputs: outputsOf(evaluator, values),
});

/** A number that only one of the lists has counts as wholly wrong. */
function largestError(mine: Float64Array, theirs: Float64Array, units: Float64Array): number {
  let most = 0;
  for (let i = 0; i < mine.length; i++) {
    const existing = Number(Number.isFinite(mine[i])) + Number(Number.isFinite(theirs[i]));
    const error = Math.abs(mine[i] - theirs[i]) / Math.max(units[i], Math.abs(mine[i]));
    most = Math.max(most, existing === 2 ? error : existing);
  }
  return most;
}

export const outputDistance = (kernel: Kernel, a: Approximation & Reading, outputs: Float64Array): number =>
  largestError(a.outputs, outputs, outputUnits(kernel, constantsOf(a)));

/** Between two approximations on one grid. */
export function distanceBetween(kernel: Kernel, a: Approximation & Reading, b: Reading): Distance {
  const fields = fieldDistance(a, b.values);
  const constants = constantsOf(a);
  const inConstants = largestError(constants, b.values.subarray(a.grid.size), unitsOf(kernel, constants));
  return { fields, all: Math.max(fields, inConstants, outputDistance(kernel, a, b.outputs)) };
}

/** These only choose the words of a failure: fields that agree so well exist, and an output that doesn't is no number. */
const EXISTING_FIELDS = 1e-5;
const LOST_OUTPUT = 1e-2;
/** Rounding differs from run to run, so the tolerance that is advised is so many times the error. */
const ADVISED_MARGIN = 3;

/** The failure of an error that won't fall: a matter of digits if the fields have settled, and otherwise of existence. */
export function stuckAt(
  { tolerance }: BoundaryProblem,
  { grid, values, system }: Solved,
  { fields, all }: Distance,
): NoSolution {
  const allowedConstraint = Math.max(CONVERGED.conditionFloor, REFINE.constraintPerError * fields);
  const isSound =
    fields < EXISTING_FIELDS && constraintDefect(system.evaluator.load(values)).size < allowedConstraint;
  const aboutDigits =
    all < LOST_OUTPUT
      ? `A tolerance of ${brief(ADVISED_MARGIN * all, 1)} may be within reach`
      : "The fields have settled, so an output is probably infinite, converges too slowly, or is lost in rounding";
  const advice = isSound ? aboutDigits : "The solution is probably singular, or an artefact of the grid";
  const verdict =
    all > tolerance
      ? `above the tolerance of ${brief(tolerance)}`
      : "and an error that doesn't fall can't be trusted";
  return new NoSolution(
    isSound ? "imprecise" : "unresolved",
    `the error stays near ${brief(all, 2)} on up to ${grid.size} unknowns, ${verdict}. ${advice}`,
  );
}
