/** Takes a good guess to a verified solution, with all that its kind of problem needs. */
import type { Approximation } from "../../core/grids/grid.js";
import type { NewtonSettings, NewtonSolver } from "../../core/solver/newton-solver.js";
import { verify, type Verification, type Verified } from "../../core/solver/verify.js";
import { conditioningOf } from "../plain/conditioning.js";
import { jointedAtCorners } from "../plain/corners.js";
import { isHalfLine, onHalfLine } from "../plain/half-line.js";
import type { Problem } from "./problem.js";

export function refine(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  newtonSettings: NewtonSettings = {},
): Verified {
  // A study with its own side conditions seeks singular points.
  const verification: Verification =
    problem.strategy.resolvesResponse && !newtonSettings.sideConditions
      ? { ...newtonSettings, conditioningOf: (solved) => conditioningOf(solver, problem, solved) }
      : newtonSettings;
  const onInterval = (guess: Approximation): Verified =>
    verify(solver, problem, jointedAtCorners(problem, guess), verification);
  return isHalfLine(problem.kernel) ? onHalfLine(problem, start, onInterval) : onInterval(start);
}
