/** Everything that must hold before a solution is called converged. docs/method.md says what each test catches. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../grids/grid.js";
import { constantsOf } from "../grids/transfer.js";
import { conditionDrift, constraintDefect, unmetCondition, type Defect } from "../kernel/defects.js";
import { sizeIndex } from "../kernel/units.js";
import { plus } from "../linear/vectors.js";
import { brief, NoSolution } from "../no-solution.js";
import { LAST_BITS, MARGIN, NEAR, NEGLIGIBLE, NOISE, ROUNDING, SAFETY, SKETCH } from "../precision.js";
import type { BoundaryProblem } from "./boundary-problem.js";
import {
  CONSTRAINT_PER_ERROR,
  distanceBetween,
  outputDistance,
  outputsOf,
  stuckAt,
  type Distance,
  type Evaluated,
} from "./compare.js";
import type { Solved } from "./newton-solver.js";

export interface Verdict {
  errorEstimate: number;
  distance: Distance;
  /** True if the grids differ by no more than the rounding of their own numbers. */
  isAtFloor: boolean;
  constraint: number;
  outputs: Float64Array;
  /** The worst ratio of something measured to what is allowed: below 1, the solution stands. */
  miss: number;
  /** True if what is wrong is of a kind that finer grids won't mend, should one more have failed to. */
  isBeyondGrids: boolean;
  failure(): NoSolution;
}

/** What the rounding of a solution's own numbers does to its outputs. Two grids may agree better than that by chance. */
function roundingError(
  { kernel, discretisation }: BoundaryProblem,
  fine: Solved,
  outputs: Float64Array,
): number {
  const rounding = discretisation.rounding?.(fine);
  if (!rounding) return 0;
  const { evaluator } = fine.system;
  // It is made larger, so that it is not itself rounded away, and its effect is scaled back.
  const magnified = 1 / NEGLIGIBLE;
  const moved = outputsOf(evaluator, plus(fine.values, magnified, rounding));
  evaluator.load(fine.values);
  return outputDistance(kernel, { ...fine, outputs }, moved) / magnified;
}

/** Next to an end, grids differ in a condition by some tolerances; by order one if the equations forbid it. */
function allowedDrift(tolerance: number): number {
  return Math.max(NEAR, Math.min(SKETCH, MARGIN ** 2 * tolerance), tolerance);
}

const forbiddenCondition = ({ name }: Defect): NoSolution =>
  new NoSolution(
    "condition",
    `the condition "${name}" is met only in a layer that shrinks with the grid, so the equations probably forbid it`,
  );

/** A constraint's name may end in what its breach means. */
export function brokenConstraint({ size, name, x }: Defect): NoSolution {
  const [, own = name, meaning] = /^(.*\)): (.*)$/.exec(name) ?? [];
  const breach = `the functions that solve the chosen equations break the constraint "${own}", by ${brief(size, 2)} at x = ${brief(x)}`;
  return new NoSolution(
    "constraint",
    meaning
      ? `${breach}: ${meaning}`
      : `${breach}, so they are no solution of the theory. Its equations may contradict each other (\`bhforge check\` tests that), or need a wider ansatz`,
  );
}

/**
 * Judges the solution on the finer grid by the coarser one, which has been transferred to it.
 * `hiddenError` is one that is known otherwise, and that their difference doesn't show.
 */
export function judge(problem: BoundaryProblem, fine: Solved, coarse: Evaluated, hiddenError = 0): Verdict {
  const { kernel, tolerance, scrutiny } = problem;
  const { grid, values, remainder } = fine;
  const { evaluator } = fine.system;
  const outputs = outputsOf(evaluator, values);
  const distance = distanceBetween(kernel, { grid, values, outputs }, coarse);
  // Grids may agree to the last bit, but no output is better than a few of its own roundings.
  const floor = 4 * LAST_BITS + roundingError(problem, fine, outputs);
  const errorEstimate = SAFETY * Math.max(distance.all, hiddenError) + remainder + floor;
  const constraint = constraintDefect(evaluator);
  const drift = conditionDrift(evaluator, values, coarse.values);
  const tests = scrutiny.tests.map((test) => ({
    ...test,
    miss: test.missOf(evaluator, values, coarse.values),
  }));
  const misses = {
    error: errorEstimate / tolerance,
    constraint: constraint.size / Math.max(tolerance, NOISE / MARGIN),
    condition: drift.size / allowedDrift(tolerance),
  };
  const isConstraintBroken = !(constraint.size < CONSTRAINT_PER_ERROR * errorEstimate);
  const failure = (): NoSolution => {
    if (misses.condition > 1 && drift.size > MARGIN ** 2 * errorEstimate) return forbiddenCondition(drift);
    const failed = tests.find(({ miss }) => miss > 1);
    if (failed) return new NoSolution("unresolved", failed.failure);
    if (isConstraintBroken) return brokenConstraint(constraint);
    return stuckAt(problem, fine, { ...distance, all: Math.max(errorEstimate, constraint.size) });
  };
  const isRounding = distance.fields < MARGIN * ROUNDING && misses.error > MARGIN;
  return {
    errorEstimate,
    distance,
    isAtFloor: distance.all < floor,
    constraint: constraint.size,
    outputs,
    miss: Math.max(misses.error, misses.constraint, misses.condition, ...tests.map(({ miss }) => miss)),
    isBeyondGrids: isRounding || remainder > tolerance || (misses.constraint > 1 && isConstraintBroken),
    failure,
  };
}

/** An output, or an unknown. */
export const valueNamed = (
  kernel: Kernel,
  name: string,
  solved: Approximation,
  outputs: Float64Array,
): number =>
  outputs[kernel.outputs.names.indexOf(name)] ?? constantsOf(solved)[kernel.unknowns.indexOf(name)];

/** Refuses what two grids may well agree on. */
export function requireSound(
  { kernel, tolerance }: BoundaryProblem,
  fine: Solved,
  outputs: Float64Array,
): void {
  const allowed = Math.max(tolerance, NOISE);
  const unmet = unmetCondition(fine.system.evaluator.load(fine.values), allowed);
  if (unmet)
    throw new NoSolution("condition", `the condition "${unmet.name}" is missed by ${brief(unmet.size, 2)}`);
  // The equations also hold with the sign of a squared field, or of all lengths, reversed.
  const constants = constantsOf(fine);
  const size = sizeIndex(kernel);
  const negative =
    size >= 0 && constants[kernel.unknowns.length + size] <= 0
      ? kernel.parameters[size].name
      : kernel.positive.find((name) => valueNamed(kernel, name, fine, outputs) <= 0);
  if (negative) throw new NoSolution("unphysical", `the only solution found has a negative ${negative}`);
}
