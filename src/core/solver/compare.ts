import type { Approximation } from "../grids/grid.js";
import { constantsOf, fieldDistance } from "../grids/transfer.js";
import { relativeError } from "../linear/vectors.js";
import { brief, NoSolution } from "../no-solution.js";
import { constraintDefect } from "../kernel/defects.js";
import type { KernelEvaluator } from "../kernel/evaluator.js";
import type { Problem } from "./problem.js";
import type { Solved } from "./newton-solver.js";

export interface Distance {
  fields: number;
  /** That of the fields, the constants and the outputs. */
  all: number;
}

/** Fields that differ by less than this differ by rounding. */
export const SETTLED_FIELDS = 1e-11;

/** Rounding that an output magnifies is noise, and falls now and then by chance, so more is asked of it. */
export const progressNeeded = ({ fields, all }: Distance): number =>
  fields < SETTLED_FIELDS && all > 1e7 * fields ? 0.02 : 0.7;

export const outputsOf = (evaluator: KernelEvaluator, values: Float64Array): Float64Array =>
  evaluator.load(values).read(evaluator.kernel.outputs);

/** Between two approximations on one grid. An output that only one of them has counts as wholly wrong. */
export function distanceBetween(
  a: Approximation,
  aOutputs: Float64Array,
  b: Float64Array,
  bOutputs: Float64Array,
): Distance {
  const fields = fieldDistance(a, b);
  let all = fields;
  constantsOf(a).forEach((value, i) => (all = Math.max(all, relativeError(value, b[a.grid.size + i]))));
  aOutputs.forEach((value, i) => {
    const existing = Number(Number.isFinite(value)) + Number(Number.isFinite(bOutputs[i]));
    all = Math.max(all, existing === 2 ? relativeError(value, bOutputs[i]) : existing);
  });
  return { fields, all };
}

/** The failure of an error that won't fall: a matter of digits if the fields have settled, and otherwise of existence. */
export function stuckAt(
  { tolerance }: Problem,
  { grid, values, system }: Solved,
  { fields, all }: Distance,
): NoSolution {
  const isSound =
    fields < 1e-5 && constraintDefect(system.evaluator.load(values)).size < Math.max(1e-9, 1e3 * fields);
  const aboutDigits =
    all < 1e-2
      ? `A tolerance of ${brief(3 * all, 1)} may be within reach`
      : "The fields have settled, so an output is probably infinite or lost in rounding";
  const advice = isSound ? aboutDigits : "The solution is probably singular, or an artefact of the grid";
  return new NoSolution(
    isSound ? "imprecise" : "unresolved",
    `the error stays near ${brief(all, 2)} on up to ${grid.size} unknowns, above the tolerance of ${brief(tolerance)}. ${advice}`,
  );
}
