/** `solve` as users have it: the core's, with hair on demand, and with a restart from any saved result. */
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { problemOf, type Problem } from "../../core/solver/problem.js";
import type { Verified } from "../../core/solver/refine.js";
import { startFrom } from "../../core/solver/restart.js";
import { solveAfresh, solveFrom } from "../../core/solver/search.js";
import type { Solution } from "../../core/solver/solution.js";
import {
  solve as solveWithoutNodes,
  verifiedSolution,
  withInheritedParameters,
  type RestartOptions,
} from "../../core/solver/solve.js";
import type { Theory } from "../../core/theory.js";
import { findHair } from "./find-hair.js";
import { nodesOf, requireNodes } from "./nodes.js";
import { restartOf, type StartOptions } from "./restart.js";

export { restartOf, type StartOptions };

/** A restart that leads to the nodes that are asked for is taken at its word, and otherwise they are searched for. */
export function verifiedFrom(
  solver: NewtonSolver,
  problem: Problem,
  { restart, nodes }: Pick<RestartOptions, "restart" | "nodes">,
  keepsGrid: boolean,
): Verified {
  const fromStart = (): Verified =>
    restart
      ? solveFrom(solver, problem, startFrom(problem, restart, keepsGrid))
      : solveAfresh(solver, problem);
  if (nodes === undefined) return fromStart();
  requireNodes(problem.kernel, nodes);
  const reached = restart && attempt(fromStart);
  if (reached && !(reached instanceof NoSolution) && nodesOf(problem.kernel, reached.solution) === nodes)
    return reached;
  return findHair(solver, problem, nodes);
}

/** Returns a converged solution, or throws NoSolution or InputError. */
export function solve(theory: Theory, given: StartOptions = {}): Solution {
  const options = { ...given, restart: restartOf(theory, given) };
  if (options.nodes === undefined) return solveWithoutNodes(theory, options);
  const problem = problemOf(theory.kernel, withInheritedParameters(theory, options));
  // The Newton steps of a whole search would tell nothing.
  const solver = new NewtonSolver((progress) => progress.kind === "note" && given.onProgress?.(progress));
  return verifiedSolution(theory, verifiedFrom(solver, problem, options, options.points === undefined));
}
