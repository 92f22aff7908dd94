/** What the core is told to suspect: of a spacetime that it is an artefact, and of a plain problem that it has a thin layer. */
import type { Kernel } from "../../../contract/kernel.js";
import { MANY_UNKNOWNS } from "../../core/grids/hold.js";
import { constraintDefect } from "../../core/kernel/defects.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { SKETCH } from "../../core/precision.js";
import type { GridTest, Scrutiny } from "../../core/solver/boundary-problem.js";
import { REFINE } from "../../core/solver/thresholds.js";
import { hiddenFeature } from "../plain/features.js";
import { horizonDrift } from "./principal.js";

/** A thin layer may take so many rounds to find, during which the error doesn't fall. */
const ROUNDS_FOR_LAYER = 14;
/** A spacetime is smooth, so one that is a sketch or breaks its constraints after so many rounds is an artefact. */
const ROUNDS_FOR_SPACETIME = 2;
/** A rough solution's constraint is never held to less than this, nor allowed more. */
export const ROUGH_CONSTRAINT = { least: 1e-5, most: 1e-2 };
/** Past the end of a branch, the principal determinant on the horizon changes by a tenth or more from grid to grid. */
const HORIZON_DRIFT = 0.02;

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
  const allowed = Math.min(ROUGH_CONSTRAINT.most, REFINE.constraintPerError * error + ROUGH_CONSTRAINT.least);
  return error > SKETCH || constraintDefect(new KernelEvaluator(kernel, grid).load(values)).size > allowed;
};

const REGULAR_HORIZON: GridTest = {
  missOf: (evaluator, fine, coarse) => horizonDrift(evaluator, fine, coarse) / HORIZON_DRIFT,
  failure: "the equations degenerate on the horizon, as they do where a branch ends",
};

export const scrutinyOf = ({ spacetime, ends }: Kernel): Scrutiny => ({
  isHopeless: spacetime ? isArtefact : hasNoLayer,
  hiddenFeature,
  tests: ends[0] === "horizon" ? [REGULAR_HORIZON] : [],
});
