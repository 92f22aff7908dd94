/** Solves one point of a sweep from a neighbour, on that neighbour's branch if it can. */
import type { Approximation } from "../../core/grids/grid.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { firstGrids } from "../search/first-grids.js";
import { firstGuess } from "../search/guess.js";
import { keepingHair } from "../search/keep-hair.js";
import { lostHair } from "../search/lost-hair.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import { allowanceOf } from "../search/problem.js";
import { refine } from "../search/refine.js";
import type { Verified } from "../../core/solver/verify.js";
import { approachFrom } from "../search/march.js";
import { fromFirstGuess } from "../search/easier.js";
import { solveAfresh, solveFrom } from "../search/search.js";
import { findHair } from "../hair/find-hair.js";
import { nodesOf } from "../search/nodes.js";
import { problemAt, type Plan } from "./plan.js";

export interface Known {
  index: number;
  solved: Approximation;
}

/** Hair is only sought where it is lost. So this gives the note for later points, which may lack hair that exists. */
export function baldnessNotes(plan: Plan, index: number): (solved: Approximation) => string[] {
  const problem = problemAt(plan, index);
  const { kernel } = problem;
  const [grid] = firstGrids(problem);
  const start = plan.start ?? attempt(() => firstGuess(problem, grid));
  return (solved) => {
    const lost = start instanceof NoSolution ? [] : lostHair(kernel, start, solved);
    if (lost.length === 0) return [];
    const names = lost.map((field) => kernel.fields[field].name).join(" and ");
    const finding = kernel.spacetime
      ? `this black hole has no hair in ${names}`
      : `${names} came out constant`;
    return [
      `${finding}, like the point that it was continued from. \`solve\` or \`branch\` may find another solution`,
    ];
  };
}

export const hasWantedNodes = ({ problem, nodes }: Plan, solved: Approximation): boolean =>
  nodes === undefined || nodesOf(problem.kernel, solved) === nodes;

function withoutNeighbour(solver: NewtonSolver, plan: Plan, index: number): Verified {
  const problem = problemAt(plan, index);
  if (plan.start) {
    const restarted = solveFrom(solver, problem, plan.start);
    if (hasWantedNodes(plan, restarted.solution)) return restarted;
  }
  return plan.nodes === undefined ? solveAfresh(solver, problem) : findHair(solver, problem, plan.nodes);
}

/** What was reached from a neighbour, if it has the hair that it should; or else what has. */
export function withItsHair(
  solver: NewtonSolver,
  plan: Plan,
  index: number,
  neighbour: Known,
  found: Verified,
): Verified | NoSolution {
  const problem = problemAt(plan, index);
  const { nodes } = plan;
  if (nodes === undefined) return keepingHair(solver, problem, neighbour.solved, found);
  return hasWantedNodes(plan, found.solution) ? found : attempt(() => findHair(solver, problem, nodes));
}

/** What the theory's guess leads to, at a point that the neighbour's branch doesn't reach. */
export function onAnotherBranch(
  solver: NewtonSolver,
  plan: Plan,
  index: number,
  neighbour: Known,
): Verified | NoSolution | undefined {
  const problem = problemAt(plan, index);
  const fresh = solver.within(allowanceOf(problem, "direct"), () =>
    fromFirstGuess(problem, (guess) => refine(solver, problem, guess)),
  );
  if (fresh instanceof NoSolution) return undefined;
  const note =
    "its neighbour's branch doesn't reach this point, which was found from the theory's guess instead";
  return withItsHair(solver, plan, index, neighbour, { ...fresh, notes: [...fresh.notes, note] });
}

export function solvePoint(
  solver: NewtonSolver,
  plan: Plan,
  index: number,
  neighbour: Known | undefined,
): Verified | NoSolution {
  if (!neighbour) return attempt(() => withoutNeighbour(solver, plan, index));
  const problem = problemAt(plan, index);
  const followed = attempt(() => refine(solver, problem, approachFrom(solver, problem, neighbour.solved)));
  return followed instanceof NoSolution
    ? (onAnotherBranch(solver, plan, index, neighbour) ?? followed)
    : withItsHair(solver, plan, index, neighbour, followed);
}
