import { NoSolution } from "../../core/no-solution.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Problem } from "../../core/solver/problem.js";
import type { Verified } from "../../core/solver/refine.js";
import { solveAfresh } from "../../core/solver/search.js";
import { nodesOf } from "./nodes.js";

export function findHair(solver: NewtonSolver, problem: Problem, nodes: number): Verified {
  const found = solveAfresh(solver, problem);
  if (nodesOf(problem.kernel, found.solution) === nodes) return found;
  throw new NoSolution("diverged", `no solution with ${nodes} nodes was found`);
}
