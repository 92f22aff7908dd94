/** What a search has seen on its way, and a user should know with its result or its failure. */
import type { Approximation } from "../../core/grids/grid.js";
import { transfer } from "../../core/grids/transfer.js";
import { plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NEGLIGIBLE } from "../../core/precision.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { firstGrids } from "./first-grids.js";
import { firstGuess, withoutScalarHair } from "./guess.js";
import { WIDER_SEARCH } from "./keep-hair.js";
import { lostHair } from "./lost-hair.js";
import { hasFarWaves } from "./premises.js";
import type { Problem } from "./problem.js";

const NOT_ISOLATED =
  "the Jacobian is singular here, or nearly: Newton's method doesn't return to this solution from next to it, so it may not be unique";

/** A failure, with what the guess shows of its cause. */
export function explained(problem: Problem, failure: NoSolution): NoSolution {
  const { kernel } = problem;
  const [grid] = firstGrids(problem);
  const guess = attempt(() => firstGuess(problem, grid));
  if (guess instanceof NoSolution) return failure;
  const bald = withoutScalarHair(problem, guess);
  if (failure.kind === "extremal")
    return lostHair(kernel, guess, bald).length > 0
      ? new NoSolution(failure.kind, `${failure.message}. One with hair may still exist${WIDER_SEARCH}`)
      : failure;
  if (failure.kind === "guess" || !hasFarWaves(kernel, bald)) return failure;
  return new NoSolution(
    "unphysical",
    "a field is tachyonic: its mass squared is negative at infinity, so it oscillates for ever and has no flat end. " +
      `Check the potential's sign, and that the field's value at infinity is a minimum of it. (The search ended thus: ${failure.message.split(". ")[0]})`,
  );
}

/** Steps from an easier problem can end on one of a continuum of solutions, where the guess met a singular Jacobian. */
export function notingDegeneracy(
  solver: NewtonSolver,
  problem: Problem,
  guess: Approximation,
  found: Verified,
): Verified {
  const { grid, values } = found.seed;
  const towardsGuess = plus(transfer(guess, grid).values, -1, values);
  solver.clear();
  const back = attempt(() =>
    // Far above rounding, and well within Newton's reach.
    solver.newton(problem, { grid, values: plus(values, NEGLIGIBLE, towardsGuess) }),
  );
  return back instanceof NoSolution ? { ...found, notes: [...found.notes, NOT_ISOLATED] } : found;
}
