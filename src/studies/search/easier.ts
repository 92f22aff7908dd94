/** Solves from the first guess: the problem itself, or an easier one from which it can be approached. */
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { lengthUnit, sizeIndex, unitOf } from "../../core/kernel/units.js";
import { largest, plus } from "../../core/linear/vectors.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { NEAR } from "../../core/precision.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import { firstGrids } from "./first-grids.js";
import { firstGuess } from "./guess.js";
import { FIRST_LINES } from "./lines.js";
import { solveRoughly } from "./march.js";
import { withParameter, type Problem } from "./problem.js";
import { problemSolvedBy } from "./way.js";

/** Bounds the search in a theory with hundreds of parameters. */
const MOST_EASIER_PROBLEMS = 12;
/** Where a freed parameter is tried in the place of 0, in its natural unit: far enough to tell, and then more modestly. */
const DEPARTURES = [0.3, 0.03];

/** The solution is there, and another guess would only fail at the same digit, or at the same cut of a half line. */
export const isFinal = ({ kind }: NoSolution): boolean => kind === "imprecise" || kind === "unsettled";

/** Whether a failure is a finding about the problem, and so says more than one of Newton's method. */
export const isFinding = ({ kind }: NoSolution): boolean => kind === "degenerate" || kind === "constraint";

const isSameGuess = (a: Approximation | NoSolution, b: Approximation | NoSolution): boolean =>
  a instanceof NoSolution || b instanceof NoSolution
    ? String(a) === String(b)
    : a.values.length === b.values.length &&
      largest(plus(a.values, -1, b.values)) <= NEAR * largest(a.values);

export function fromFirstGuess<T>(problem: Problem, solve: (guess: Approximation) => T): T | NoSolution {
  const { kernel, discretisation } = problem;
  const lines = kernel.fields.every(({ hasGuess }) => hasGuess) ? [undefined] : FIRST_LINES;
  const failures: NoSolution[] = [];
  let rung = 0;
  for (const grid of firstGrids(problem)) {
    const tried: (Approximation | NoSolution)[] = [];
    for (const line of lines) {
      const guess = attempt(() =>
        discretisation.placeGuess((on) => firstGuess(problem, on, line), grid, rung),
      );
      // Conditions that fix a line leave it the same from every start.
      if (tried.some((earlier) => isSameGuess(earlier, guess))) continue;
      tried.push(guess);
      const result = guess instanceof NoSolution ? guess : attempt(() => solve(guess));
      if (!(result instanceof NoSolution) || isFinal(result)) return result;
      failures.push(result);
    }
    rung++;
  }
  return failures.find(isFinding) ?? failures[0];
}

/** A size that is solved for starts as that of the guess, so that it sets the unit of the other parameters. */
function withGuessedSize(problem: Problem): Problem {
  const { kernel, fixes } = problem;
  const size = sizeIndex(kernel);
  if (!fixes.some(({ parameter }) => parameter === size)) return problem;
  const [grid] = firstGrids(problem);
  const guess = attempt(() => firstGuess(problem, grid));
  return guess instanceof NoSolution
    ? problem
    : withParameter(problem, size, constantsOf(guess)[kernel.unknowns.length + size]);
}

/**
 * Problems that are likely to be easier: no charge or spin, default couplings, a larger black hole, one parameter at
 * 0 or 1. The first is best, since a way through other theories may pass where they have no black hole.
 */
function easierProblems(problem: Problem): Problem[] {
  const { kernel, parameters, fixes } = problem;
  const defaults = kernel.parameters.map(({ value }) => value);
  const scale = lengthUnit(kernel, parameters) / lengthUnit(kernel, defaults);
  const movable = [...parameters.keys()].filter(
    (i) => kernel.parameters[i].role !== "guess" && !fixes.some(({ parameter }) => parameter === i),
  );
  const atDefaults = (roles: string[], length: number): Problem => ({
    ...problem,
    parameters: kernel.parameters.map(({ role, dimension }, i) =>
      movable.includes(i) && roles.includes(role) ? defaults[i] * unitOf(length, dimension) : parameters[i],
    ),
  });
  const easyValues = (i: number): number[] =>
    problem.strategy.easyValues(kernel.parameters[i], parameters[i]);
  const isState = (i: number): boolean => movable.includes(i) && kernel.parameters[i].role === "state";
  const candidates = [
    { ...problem, parameters: parameters.map((value, i) => (isState(i) ? 0 : value)) },
    atDefaults(["coupling"], scale),
    atDefaults(["coupling", "state"], scale),
    ...(kernel.isScaleFree ? [] : [atDefaults(["coupling", "state", "size"], 1)]),
    ...movable.flatMap((i) => easyValues(i).map((value) => withParameter(problem, i, value))),
  ];
  const distinct = new Map(candidates.map((candidate) => [candidate.parameters.join(), candidate]));
  distinct.delete(parameters.join());
  return [...distinct.values()].slice(0, MOST_EASIER_PROBLEMS);
}

/**
 * A problem without its fixed outputs, and first with the freed parameters moved off zero. An output that is even in a
 * spin or a charge is stationary there, so that no step from there can change it.
 */
function unfixed({ fixes, ...problem }: Problem): Problem[] {
  const { kernel, parameters } = problem;
  const length = lengthUnit(kernel, parameters);
  const idle = fixes.map(({ parameter }) => parameter).filter((i) => parameters[i] === 0);
  return [...(idle.length > 0 ? DEPARTURES : []), 0].map((departure) => ({
    ...problem,
    fixes: [],
    parameters: parameters.map((value, i) =>
      idle.includes(i) ? departure * unitOf(length, kernel.parameters[i].dimension) : value,
    ),
  }));
}

/** Easier problems with their rough solutions, each found only when it is asked for. */
export function* easierSolutions(solver: NewtonSolver, goal: Problem): Generator<[Problem, Approximation]> {
  const problem = withGuessedSize(goal);
  const easier = easierProblems(problem);
  const solve = (candidate: Problem): Approximation | NoSolution =>
    fromFirstGuess(candidate, (guess) => solveRoughly(solver, candidate, guess));
  for (const candidate of easier) {
    const solved = solve(candidate);
    if (!(solved instanceof NoSolution))
      yield [{ ...problemSolvedBy(goal, solved), fixes: goal.fixes }, solved];
  }
  for (const candidate of problem.fixes.length > 0 ? [problem, ...easier] : [])
    for (const free of unfixed(candidate)) {
      const solved = solve(free);
      if (solved instanceof NoSolution) continue;
      yield [problemSolvedBy(goal, solved), solved];
      break;
    }
}
