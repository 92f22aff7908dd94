/** What stays the same along a branch. */
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { ParameterRange } from "../range.js";
import type { Problem } from "../search/problem.js";
export interface Path extends ParameterRange {
  solver: NewtonSolver;
  problem: Problem;
  /** A search takes longer steps than a drawing. */
  isSearch?: boolean;
  /** Crossings are then counted only at a turn, to tell a fold from the stem of a pitchfork. */
  skipsCrossings?: boolean;
}
