/** `solve`: from the theory's guess, from any saved result, or with hair on demand. */
import { InputError } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { verifiedSolution, type Solution } from "../../core/solver/solution.js";
import type { Verified } from "../../core/solver/verify.js";
import type { Theory } from "../../core/theory.js";
import { solveGiven } from "../given/solve.js";
import { findHair } from "../hair/find-hair.js";
import { nodesOf, requireNodes } from "../search/nodes.js";
import { problemOf, warnOfGridOptions, type Problem } from "../search/problem.js";
import { startFrom } from "../search/restart.js";
import { solveAfresh, solveFrom } from "../search/search.js";
import { restartOf, withInheritedParameters, type RestartOptions, type StartOptions } from "./restart.js";

export type { StartOptions } from "./restart.js";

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
  if (problem.kernel.fields.some(({ roles }) => roles.frequencyParameter)) {
    // A complex scalar can't vanish, and its first guess has no nodes. A note of its own says if the solution has.
    if (nodes === 0) return fromStart();
    throw new InputError("of a complex scalar, only the solutions with 0 nodes are searched for");
  }
  requireNodes(problem.kernel, nodes);
  const reached = restart && attempt(fromStart);
  if (reached && !(reached instanceof NoSolution) && nodesOf(problem.kernel, reached.solution) === nodes)
    return reached;
  return findHair(solver, problem, nodes);
}

/** Returns a converged solution, or throws NoSolution or InputError. */
export function solve(theory: Theory, given: StartOptions = {}): Solution {
  const options = { ...given, restart: restartOf(theory, given) };
  const problem = problemOf(theory.kernel, withInheritedParameters(theory, options));
  if (theory.kernel.given) {
    warnOfGridOptions(theory.kernel, given);
    return solveGiven(theory, problem);
  }
  const solver = new NewtonSolver((progress) => {
    // The Newton steps of a whole search for hair would tell nothing.
    if (options.nodes === undefined || progress.kind === "note") given.onProgress?.(progress);
  });
  return verifiedSolution(theory, verifiedFrom(solver, problem, options, options.points === undefined));
}
