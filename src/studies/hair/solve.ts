/** `solve` as users have it: the core's, with hair on demand, and with a restart from any saved result. */
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { problemOf } from "../../core/solver/problem.js";
import type { Solution } from "../../core/solver/solution.js";
import {
  solve as solveFromStart,
  verifiedSolution,
  withInheritedParameters,
  type RestartOptions,
} from "../../core/solver/solve.js";
import type { Theory } from "../../core/theory.js";
import { findHair } from "./find-hair.js";

export type StartOptions = RestartOptions;

export const restartOf = (_theory: Theory, options: StartOptions): Solution | undefined => options.restart;

export function solve(theory: Theory, options: StartOptions = {}): Solution {
  if (options.nodes === undefined) return solveFromStart(theory, options);
  const problem = problemOf(theory.kernel, withInheritedParameters(theory, options));
  return verifiedSolution(theory, findHair(new NewtonSolver(options.onProgress), problem, options.nodes));
}
