/** Finds a solution: from the first guess if possible, and otherwise by way of an easier problem. */
import type { Approximation } from "../../core/grids/grid.js";
import { attempt, isRounding, NoSolution } from "../../core/no-solution.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { explained, notingDegeneracy } from "./diagnosis.js";
import { easierSolutions, fromFirstGuess, isFinal, isFinding } from "./easier.js";
import { byFreezing } from "./freezing.js";
import { adopt, firstGuess, withHairScaled } from "./guess.js";
import { keepingHair } from "./keep-hair.js";
import { lostHair } from "./lost-hair.js";
import { approachFrom, march, solveRoughly } from "./march.js";
import { allowanceOf, type Problem } from "./problem.js";
import { refine } from "./refine.js";
import { movedWithGuess } from "./restart.js";
import { requireVacuum } from "./vacuum.js";
import { describeDifference, problemSolvedBy } from "./way.js";

/** A second way may pass what stopped the first, but a third seldom does. */
const MOST_MARCHES = 2;

const ADVICE: Partial<Record<NoSolution["kind"], string>> = {
  guess: "Give a `guess` at which it is",
  singular: "The solution may not be unique, or not exist, as at a resonance; or the guess may be degenerate",
  diverged: "There may be no solution, or none near the `guess`",
};

const withAdvice = (failure: NoSolution): NoSolution =>
  ADVICE[failure.kind]
    ? new NoSolution(failure.kind, `${failure.message}. ${ADVICE[failure.kind]}`)
    : failure;

const isSameTheory = (a: Problem, b: Problem): boolean =>
  a.kernel.parameters.every(({ role }, i) => role !== "coupling" || a.parameters[i] === b.parameters[i]);

const withCouplingsOf = (other: Problem, problem: Problem): Problem => ({
  ...problem,
  parameters: problem.kernel.parameters.map(
    ({ role }, i) => (role === "coupling" ? other : problem).parameters[i],
  ),
});

/** A rough solution, where the first guess has led to none. */
function byDetour(solver: NewtonSolver, problem: Problem, direct: NoSolution): Approximation {
  const stops: NoSolution[] = [];
  for (const [easier, solved] of easierSolutions(solver, problem)) {
    const origin = describeDifference(easier, problem);
    if (!origin) return solved;
    solver.report?.({ kind: "note", text: `no solution from the first guess; approaching from ${origin}` });
    const reached = attempt(() => march(solver, easier, solved, problem));
    if (!(reached instanceof NoSolution)) return reached;
    if (reached.kind === "extremal" && isSameTheory(easier, problem)) throw reached;
    if (stops.push(reached) === MOST_MARCHES) break;
  }
  const frozen = byFreezing(solver, problem);
  if (frozen) return frozen;
  const { hairFactor, damping } = problem.strategy.lastResort;
  const last = fromFirstGuess(problem, (guess) =>
    solveRoughly(solver, problem, withHairScaled(problem, guess, hairFactor), { damping }),
  );
  if (last instanceof NoSolution) throw stops[0] ?? withAdvice(direct);
  return last;
}

/** `finish` takes a good guess for the problem to a solution of it. */
export function search<T>(solver: NewtonSolver, problem: Problem, finish: (guess: Approximation) => T): T {
  requireVacuum(problem.kernel, problem.parameters);
  const direct = solver.within(allowanceOf(problem, "direct"), () => fromFirstGuess(problem, finish));
  if (!(direct instanceof NoSolution)) return direct;
  const coarsest =
    isRounding(direct) && problem.strategy.triesCoarsest && problem.discretisation.coarsest?.(problem.kernel);
  const coarse = coarsest
    ? attempt(() =>
        solver.within(allowanceOf(problem, "direct"), () => finish(firstGuess(problem, coarsest))),
      )
    : direct;
  if (!(coarse instanceof NoSolution)) return coarse;
  if (isFinal(direct)) throw explained(problem, direct);
  const indirect = attempt(() => {
    const rough = solver.within(allowanceOf(problem, "continuation"), () =>
      byDetour(solver, problem, direct),
    );
    return solver.within(allowanceOf(problem, "direct"), () => finish(rough));
  });
  if (!(indirect instanceof NoSolution)) return indirect;
  throw explained(problem, isFinding(direct) && !isFinal(indirect) ? direct : indirect);
}

/** Counts in `iterations` the steps of all that is tried before a refinement succeeds. */
function countingRefiner(solver: NewtonSolver, problem: Problem): (guess: Approximation) => Verified {
  const first = solver.steps;
  return (guess) => {
    const spent = solver.steps - first;
    const verified = refine(solver, problem, guess);
    return { ...verified, iterations: verified.iterations + spent };
  };
}

export function solveAfresh(solver: NewtonSolver, problem: Problem): Verified {
  const refineFrom = countingRefiner(solver, problem);
  const starts: Approximation[] = [];
  let degenerate: NoSolution | undefined;
  const found = search(solver, problem, (start) => {
    starts.push(start);
    const result = attempt(() => refineFrom(start));
    if (!(result instanceof NoSolution)) return result;
    if (result.kind === "degenerate") degenerate ??= result;
    throw result;
  });
  const result = keepingHair(solver, problem, starts[0], found, true);
  if (!degenerate) return result;
  // The guess led to a solution that can't be confirmed, and a bald one would answer another question.
  if (lostHair(problem.kernel, starts[0], result.solution).length > 0) throw degenerate;
  return problem.strategy.resolvesResponse ? result : notingDegeneracy(solver, problem, starts[0], result);
}

/** Where the straight way passes beyond extremality, one that changes the couplings last, or first, may not. */
function approachByAnyWay(solver: NewtonSolver, problem: Problem, known: Approximation): Approximation {
  const straight = attempt(() => approachFrom(solver, problem, known));
  if (!(straight instanceof NoSolution)) return straight;
  if (straight.kind !== "extremal") throw straight;
  const origin = problemSolvedBy(problem, known);
  for (const corner of [withCouplingsOf(origin, problem), withCouplingsOf(problem, origin)]) {
    if (!describeDifference(corner, origin) || !describeDifference(corner, problem)) break;
    const reached = attempt(() =>
      solver.within(allowanceOf(problem, "direct"), () =>
        approachFrom(solver, problem, approachFrom(solver, corner, known)),
      ),
    );
    if (!(reached instanceof NoSolution)) return reached;
  }
  throw straight;
}

export function solveFrom(solver: NewtonSolver, problem: Problem, known: Approximation): Verified {
  requireVacuum(problem.kernel, problem.parameters);
  const refineFrom = countingRefiner(solver, problem);
  const from = (guess: Approximation): Verified =>
    solver.within(allowanceOf(problem, "direct"), () => refineFrom(guess));
  const moved =
    problem.strategy.restartsWithGuess &&
    attempt(() => {
      const guess = movedWithGuess(problem, known);
      return guess && from(guess);
    });
  if (moved && !(moved instanceof NoSolution) && lostHair(problem.kernel, known, moved.solution).length === 0)
    return moved;
  const direct = attempt(() => from(adopt(problem, known)));
  if (!(direct instanceof NoSolution)) return keepingHair(solver, problem, known, direct);
  if (isFinal(direct) || !describeDifference(problemSolvedBy(problem, known), problem))
    throw explained(problem, withAdvice(direct));
  const approached = attempt(() => from(approachByAnyWay(solver, problem, known)));
  if (approached instanceof NoSolution) throw explained(problem, isFinding(direct) ? direct : approached);
  return keepingHair(solver, problem, known, approached);
}
