/** How far apart two approximations are, and what it means if they stay so. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../grids/grid.js";
import { constantsOf, fieldDistance } from "../grids/transfer.js";
import { constraintDefect } from "../kernel/defects.js";
import type { KernelEvaluator } from "../kernel/evaluator.js";
import { outputUnits, unitsOf } from "../kernel/units.js";
import { brief, NoSolution } from "../no-solution.js";
import { MARGIN, NEAR, NOISE, ROUNDING, SAFETY, SLIGHT } from "../precision.js";
import { PROGRESS } from "../refinement.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import type { Solved } from "./newton-solver.js";

/** A constraint that exceeds the error so many times is broken by the equations, and not by the grid. */
export const CONSTRAINT_PER_ERROR = 1e4;

export interface Distance {
  fields: number;
  /** That of the fields, the constants and the outputs. */
  all: number;
}

/** The numbers of an approximation, and the outputs that they give. */
export interface Evaluated {
  values: Float64Array;
  outputs: Float64Array;
}

/** The share of its least value so far that an error must fall to: further than chance, if it is magnified rounding. */
export const progressNeeded = ({ fields, all }: Distance): number =>
  fields < MARGIN * ROUNDING && all > fields / (NEAR / MARGIN) ? SLIGHT : PROGRESS;

export const outputsOf = (evaluator: KernelEvaluator, values: Float64Array): Float64Array =>
  evaluator.load(values).read(evaluator.kernel.outputs);

export const evaluated = (evaluator: KernelEvaluator, values: Float64Array): Evaluated => ({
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

export const outputDistance = (kernel: Kernel, a: Approximation & Evaluated, outputs: Float64Array): number =>
  largestError(a.outputs, outputs, outputUnits(kernel, constantsOf(a)));

/** Between two approximations on one grid. */
export function distanceBetween(kernel: Kernel, a: Approximation & Evaluated, b: Evaluated): Distance {
  const fields = fieldDistance(a, b.values);
  const constants = constantsOf(a);
  const inConstants = largestError(constants, b.values.subarray(a.grid.size), unitsOf(kernel, constants));
  return { fields, all: Math.max(fields, inConstants, outputDistance(kernel, a, b.outputs)) };
}

/** The failure of an error that won't fall: a matter of digits if the fields have settled, and otherwise of existence. */
export function stuckAt(
  { tolerance }: BoundaryProblem,
  { grid, values, system }: Solved,
  { fields, all }: Distance,
): NoSolution {
  const allowedConstraint = Math.max(NOISE, CONSTRAINT_PER_ERROR * fields);
  const isSound =
    fields < MARGIN * NEAR && constraintDefect(system.evaluator.load(values)).size < allowedConstraint;
  const aboutDigits =
    all < SLIGHT
      ? // Rounding differs from run to run, so the advice leaves room.
        `A tolerance of ${brief((1 + SAFETY) * all, 1)} may be within reach`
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
