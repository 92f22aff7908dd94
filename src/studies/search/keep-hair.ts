/** Lost hair is never silent: it is sought again, and failing that, noted. */
import type { Approximation } from "../../core/grids/grid.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { easierSolutions } from "./easier.js";
import { byFreezing } from "./freezing.js";
import { adopt, withHairScaled } from "./guess.js";
import { lostHair } from "./lost-hair.js";
import { approachFrom, march, solveRoughly } from "./march.js";
import { allowanceOf, type Problem } from "./problem.js";
import { refine } from "./refine.js";
import { describeDifference, problemSolvedBy } from "./way.js";

/** The share of a whole search's work that may go to hair which, as often as not, doesn't exist. */
const SHARE_OF_ALLOWANCE = 1 / 4;

export const WIDER_SEARCH = "; `--nodes 0` looks for hair that branches off the bald solutions";

/** Other ways to a rough solution, the likeliest to keep the hair of `start` first. */
function* otherWays(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  isGuess: boolean,
): Generator<() => Approximation> {
  if (!isGuess && describeDifference(problemSolvedBy(problem, start), problem))
    return yield () => approachFrom(solver, problem, start);
  for (const factor of problem.strategy.hairFactors)
    yield () => solveRoughly(solver, problem, withHairScaled(problem, adopt(problem, start), factor));
  if (!problem.strategy.seeksHairByDetour) return;
  const frozen = isGuess && byFreezing(solver, problem);
  if (frozen) yield () => frozen;
  // The guess was written for the defaults, and may well find the hair there.
  for (const [easier, solved] of easierSolutions(solver, problem))
    if (lostHair(problem.kernel, start, solved).length === 0)
      return yield () => march(solver, easier, solved, problem);
}

/**
 * `found`, unless it has lost hair that `start` had: then a solution that keeps it, or failing that `found` with a note.
 * The start is a solution with other parameters, unless it `isGuess`.
 */
export function keepingHair(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  found: Verified,
  isGuess = false,
): Verified {
  const { kernel } = problem;
  const lost = lostHair(kernel, start, found.solution);
  if (lost.length === 0) return found;
  const stepsBefore = solver.steps;
  const names = lost.map((field) => kernel.fields[field].name).join(" and ");
  solver.report?.({ kind: "note", text: `${names} came out constant; looking for a solution that is not` });
  const hasHair = (result: Approximation | NoSolution): result is Approximation =>
    !(result instanceof NoSolution) && lostHair(kernel, start, result).length < lost.length;
  const hairy = solver.within(SHARE_OF_ALLOWANCE * allowanceOf(problem, "continuation"), () => {
    for (const way of otherWays(solver, problem, start, isGuess)) {
      const rough = attempt(way);
      if (hasHair(rough)) return rough;
    }
    return undefined;
  });
  const verified = hairy && attempt(() => refine(solver, problem, hairy));
  if (verified && !(verified instanceof NoSolution) && hasHair(verified.solution))
    return keepingHair(
      solver,
      problem,
      start,
      { ...verified, iterations: found.iterations + solver.steps - stepsBefore },
      isGuess,
    );
  const origin = isGuess ? "the guess" : "the solution that this one started from";
  const finding = kernel.spacetime
    ? `this black hole has no hair in ${names}, though ${origin} had some`
    : `${names} came out constant, unlike ${origin}`;
  const sought = kernel.spacetime ? "hair" : "a solution that varies";
  const search =
    verified instanceof NoSolution
      ? `A rough solution that kept it could not be confirmed: ${verified.message}`
      : `A search for ${sought} found none, which doesn't prove that there is none${kernel.spacetime ? WIDER_SEARCH : ""}`;
  return { ...found, notes: [...found.notes, `${finding}. ${search}`] };
}
