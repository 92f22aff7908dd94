import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import { solve } from "../solve/solve.js";

/** The hole is solved to this share of the modes' tolerance, or as well as rounding allows. */
const [BACKGROUND_SHARE, TIGHTEST_TOLERANCE] = [0.01, 1e-12];

/** The same black hole, accurate enough for modes of this tolerance. */
export function sharpened(solution: Solution, tolerance: number): Solution {
  const tol = Math.max(TIGHTEST_TOLERANCE, BACKGROUND_SHARE * tolerance);
  if (solution.errorEstimate <= tol) return solution;
  const sharper = attempt(() => solve(solution.theory, { restart: solution, tol }));
  return sharper instanceof NoSolution ? sharpened(solution, (tol / BACKGROUND_SHARE) * 10) : sharper;
}
