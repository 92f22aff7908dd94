/** What the core is told to suspect: of a spacetime that it is an artefact, and of a plain problem that it has a thin layer. */
import type { Kernel } from "../../../contract/kernel.js";
import { MANY_UNKNOWNS } from "../../core/grids/hold.js";
import { constraintDefect } from "../../core/kernel/defects.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { MARGIN, NEAR, SKETCH, SLIGHT } from "../../core/precision.js";
import type { GridTest, Scrutiny } from "../../core/solver/boundary-problem.js";
import { CONSTRAINT_PER_ERROR } from "../../core/solver/compare.js";
import { hiddenFeature } from "../plain/features.js";
import { horizonDrift } from "./principal.js";

/** A thin layer may take so many rounds to find, during which the error doesn't fall. */
const ROUNDS_FOR_LAYER = 14;
/** A spacetime is smooth, so one that is a sketch or breaks its constraints after so many rounds is an artefact. */
const ROUNDS_FOR_SPACETIME = 2;

const hasNoLayer: Scrutiny["isHopeless"] = ({ discretisation }, { grid }, { error, idle }) => {
  const isRounding = error < SKETCH && grid.size > MANY_UNKNOWNS;
  return idle > (isRounding ? discretisation.policy.idleAdaptations : ROUNDS_FOR_LAYER);
};

const isArtefact: Scrutiny["isHopeless"] = (
  { kernel, discretisation },
  { grid, values },
  { error, rounds, idle },
) => {
  if (idle > discretisation.policy.idleAdaptations) return true;
  if (rounds < ROUNDS_FOR_SPACETIME) return false;
  const allowed = Math.min(SLIGHT, CONSTRAINT_PER_ERROR * error + MARGIN * NEAR);
  return error > SKETCH || constraintDefect(new KernelEvaluator(kernel, grid).load(values)).size > allowed;
};

const REGULAR_HORIZON: GridTest = {
  // Past the end of a branch, the principal determinant there changes by a tenth or more from grid to grid.
  missOf: (evaluator, fine, coarse) => horizonDrift(evaluator, fine, coarse) / (2 * SLIGHT),
  failure: "the equations degenerate on the horizon, as they do where a branch ends",
};

export const scrutinyOf = ({ spacetime, ends }: Kernel): Scrutiny => ({
  isHopeless: spacetime ? isArtefact : hasNoLayer,
  hiddenFeature,
  tests: ends[0] === "horizon" ? [REGULAR_HORIZON] : [],
});
