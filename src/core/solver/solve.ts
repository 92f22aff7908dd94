import type { Theory } from "../theory.js";
import { problemOf, type SolveOptions } from "./problem.js";
import type { Verified } from "./refine.js";
import { reportOf } from "./report.js";
import { startFrom } from "./restart.js";
import { solveAfresh, solveFrom } from "./search.js";
import { solutionOf, type Solution } from "./solution.js";
import { NewtonSolver, type Progress } from "./newton-solver.js";

export interface RestartOptions extends SolveOptions {
  /** A solution to start from. Its parameters hold unless `set` changes them. */
  restart?: Solution;
  /** @internal */
  onProgress?(progress: Progress): void;
}

export function withInheritedParameters(theory: Theory, options: RestartOptions): SolveOptions {
  const inherited = Object.entries(options.restart?.parameters ?? {}).filter(([name]) =>
    Object.hasOwn(theory.parameters, name),
  );
  return { ...options, set: { ...Object.fromEntries(inherited), ...options.set } };
}

export const verifiedSolution = (theory: Theory, verified: Verified): Solution =>
  solutionOf(theory, reportOf(theory.kernel, verified), verified.solution, verified.seed.grid);

/** Returns a converged solution, or throws NoSolution or InputError. */
export function solve(theory: Theory, options: RestartOptions = {}): Solution {
  const problem = problemOf(theory.kernel, withInheritedParameters(theory, options));
  const solver = new NewtonSolver(options.onProgress);
  const { restart, points } = options;
  const verified = restart
    ? solveFrom(solver, problem, startFrom(problem, restart, points === undefined))
    : solveAfresh(solver, problem);
  return verifiedSolution(theory, verified);
}
