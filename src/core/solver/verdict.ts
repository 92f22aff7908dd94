/** Everything that must hold before a solution is called converged. docs/method.md gives the reason for each. */
import { constantsOf } from "../grids/transfer.js";
import { brief, NoSolution } from "../no-solution.js";
import { conditionDrift, constraintDefect, unmetCondition } from "../kernel/defects.js";
import { horizonDrift } from "../kernel/principal.js";
import { distanceBetween, outputsOf, SETTLED_FIELDS, stuckAt, type Distance } from "./compare.js";
import { SIZE_PARAMETER, type Problem } from "./problem.js";
import type { Solved } from "./newton-solver.js";

const ROUNDING_FLOOR = 4e-15;
/** These involve derivatives, whose rounding errors are larger than those of the fields. */
const CONSTRAINT_FLOOR = 1e-10;
const CONDITION_DRIFT_FLOOR = 1e-6;
const MOST_HORIZON_DRIFT = 0.02;

export interface Verdict {
  errorEstimate: number;
  distance: Distance;
  constraint: number;
  outputs: Float64Array;
  /** The worst ratio of something measured to what is allowed: below 1, the solution stands. */
  miss: number;
  /** True if what is wrong is of a kind that finer grids won't mend, should one more have failed to. */
  isBeyondGrids: boolean;
  failure(): NoSolution;
}

/** Judges the solution on the finer grid by the coarser one, which has been transferred to it. */
export function judge(
  problem: Problem,
  fine: Solved,
  coarse: Float64Array,
  coarseOutputs: Float64Array,
): Verdict {
  const { kernel, tolerance } = problem;
  const { evaluator } = fine.system;
  const outputs = outputsOf(evaluator, fine.values);
  const distance = distanceBetween(fine, outputs, coarse, coarseOutputs);
  const errorEstimate = 2 * distance.all + fine.remainder + ROUNDING_FLOOR;
  const constraint = constraintDefect(evaluator);
  const drift = conditionDrift(evaluator, fine.values, coarse);
  const misses = {
    error: errorEstimate / tolerance,
    constraint: constraint.size / Math.max(tolerance, CONSTRAINT_FLOOR),
    condition: drift.size / Math.max(CONDITION_DRIFT_FLOOR, Math.min(1e-3, 100 * tolerance), tolerance),
    horizon: kernel.spacetime ? horizonDrift(evaluator, fine.values, coarse) / MOST_HORIZON_DRIFT : 0,
  };
  const failure = (): NoSolution => {
    if (misses.condition > 1 && drift.size > 100 * errorEstimate)
      return new NoSolution(
        "condition",
        `the condition "${drift.name}" is met only in a layer that shrinks with the grid, so the equations probably forbid it`,
      );
    if (misses.horizon > 1)
      return new NoSolution(
        "unresolved",
        "the equations degenerate on the horizon, as they do where a branch ends",
      );
    if (!(misses.error < 1) && constraint.size < 1e4 * errorEstimate)
      return stuckAt(problem, fine, { ...distance, all: errorEstimate });
    return new NoSolution(
      "constraint",
      `the functions that solve the chosen equations break the constraint, by ${brief(constraint.size, 2)} at x = ${brief(constraint.x)}, so they ` +
        "are no solution of the theory. Its equations may contradict each other (`bhforge check` tests that), or need a wider ansatz",
    );
  };
  const isRounding = distance.fields < SETTLED_FIELDS && misses.error > 10;
  const isBeyondGrids = isRounding || (misses.constraint > 1 && constraint.size > 1e4 * errorEstimate);
  return {
    errorEstimate,
    distance,
    constraint: constraint.size,
    outputs,
    miss: Math.max(...Object.values(misses)),
    isBeyondGrids,
    failure,
  };
}

/** Refuses what two grids may well agree on. */
export function requireSound({ kernel, tolerance }: Problem, fine: Solved, outputs: Float64Array): void {
  const unmet = unmetCondition(fine.system.evaluator.load(fine.values), Math.max(tolerance, 1e-9));
  if (unmet)
    throw new NoSolution("condition", `the condition "${unmet.name}" is missed by ${brief(unmet.size, 2)}`);
  if (!kernel.spacetime) return;
  const size =
    constantsOf(fine)[
      kernel.unknowns.length + kernel.parameters.findIndex(({ name }) => name === SIZE_PARAMETER)
    ];
  // The equations also hold with the sign of the lapse or of all lengths reversed.
  if (size <= 0 || outputs[kernel.outputs.names.indexOf("temperature")] <= 0)
    throw new NoSolution("unphysical", "the only solution found has a negative radius or temperature");
}
