/** Finds a solution: from the first guess if possible, and otherwise by way of an easier problem. */
import type { Approximation, Grid } from "../grids/grid.js";
import { constantsOf } from "../grids/transfer.js";
import { BOLD } from "../newton/relaxed-newton.js";
import { attempt, NoSolution } from "../no-solution.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import { adopt, FIRST_LINES, firstGuess, withoutScalarHair } from "./guess.js";
import { describeDifference, march, solveRoughly } from "./march.js";
import { SIZE_PARAMETER, withParameter, type Problem } from "./problem.js";
import { refine, type Verified } from "./refine.js";
import type { NewtonSolver } from "./newton-solver.js";

export const firstGrids = ({ kernel, discretisation }: Problem): Iterable<Grid> => discretisation.firstGrids(kernel);

/** The solution is there, and another guess would only fail at the same digit. */
const isFinal = ({ kind }: NoSolution): boolean => kind === "imprecise";

export function fromFirstGuess<T>(problem: Problem, solve: (guess: Approximation) => T): T | NoSolution {
  const lines = problem.kernel.fields.every(({ hasGuess }) => hasGuess) ? [undefined] : FIRST_LINES;
  let failure: NoSolution | undefined;
  let rung = 0;
  for (const grid of firstGrids(problem)) {
    for (const line of lines) {
      const result = attempt(() => solve(problem.discretisation.placeGuess((on) => firstGuess(problem, on, line), grid, rung)));
      if (!(result instanceof NoSolution) || isFinal(result)) return result;
      failure ??= result;
    }
    rung++;
  }
  return failure as NoSolution;
}

/** Problems that are likely to be easier: no spin, the defaults, a larger black hole, one parameter at 0 or 1. */
function easierProblems(problem: Problem): Problem[] {
  const { kernel, parameters, fixes } = problem;
  const movable = [...parameters.keys()].filter((i) => !fixes.some(({ parameter }) => parameter === i));
  const isSize = (i: number): boolean =>
    kernel.parameters[i].isHair && kernel.parameters[i].name === SIZE_PARAMETER;
  const atDefaults = (isReset: (i: number) => boolean): Problem => ({
    ...problem,
    parameters: parameters.map((value, i) =>
      movable.includes(i) && isReset(i) ? kernel.parameters[i].value : value,
    ),
  });
  const candidates = [
    atDefaults((i) => !kernel.parameters[i].isHair),
    atDefaults((i) => !isSize(i)),
    atDefaults(() => true),
    ...movable.flatMap((i) =>
      (isSize(i) ? [4 * parameters[i]] : kernel.spacetime ? [0] : [1, 0]).map((value) =>
        withParameter(problem, i, value),
      ),
    ),
  ];
  const keys = [problem, ...candidates].map((candidate) => candidate.parameters.join());
  return candidates.filter((_, i) => keys.indexOf(keys[i + 1]) === i + 1).slice(0, 12);
}

/** The problem that an approximation solves, put in the terms of another. */
function problemSolvedBy(like: Problem, solved: Approximation): Problem {
  const { kernel, fixes } = like;
  const outputs = new KernelEvaluator(kernel, solved.grid).load(solved.values).read(
    kernel.outputs,
    fixes.map(({ output }) => output),
  );
  const found = constantsOf(solved).subarray(kernel.unknowns.length);
  return {
    ...like,
    parameters: like.parameters.map((value, i) =>
      fixes.some(({ parameter }) => parameter === i) ? value : found[i],
    ),
    fixes: fixes.map((fix) => ({ ...fix, value: outputs[fix.output] })),
  };
}

function* footholds(solver: NewtonSolver, problem: Problem): Generator<[Problem, Approximation]> {
  const easier = easierProblems(problem);
  const unfixed = problem.fixes.length > 0 ? [problem, ...easier].map((p) => ({ ...p, fixes: [] })) : [];
  for (const candidate of [...easier, ...unfixed]) {
    const solved = fromFirstGuess(candidate, (guess) => solveRoughly(solver, candidate, guess));
    if (!(solved instanceof NoSolution))
      yield [unfixed.includes(candidate as never) ? problemSolvedBy(problem, solved) : candidate, solved];
  }
}

function withAdvice(failure: NoSolution): NoSolution {
  const advice: Partial<Record<NoSolution["kind"], string>> = {
    guess: "Give a `guess` at which it is",
    singular: "The conditions may not single out one solution, or the guess may be degenerate",
    diverged: "There may be no solution, or none near the `guess`",
  };
  return advice[failure.kind]
    ? new NoSolution(failure.kind, `${failure.message}. ${advice[failure.kind]}`)
    : failure;
}

function withinAllowance<T>(solver: NewtonSolver, allowance: number, search: () => T): T {
  solver.workLimit = solver.work + allowance;
  try {
    return search();
  } finally {
    solver.workLimit = Infinity;
  }
}

/** `finish` takes a good guess for the problem to a solution of it. */
export function search<T>(solver: NewtonSolver, problem: Problem, finish: (guess: Approximation) => T): T {
  const { allowance } = problem.discretisation.policy;
  const direct = withinAllowance(solver, allowance.direct, () => fromFirstGuess(problem, finish));
  if (!(direct instanceof NoSolution)) return direct;
  if (isFinal(direct)) throw direct;
  return finish(
    withinAllowance(solver, allowance.continuation, () => {
      let stalled: NoSolution | undefined;
      for (const [easier, solved] of footholds(solver, problem)) {
        solver.report?.({
          kind: "note",
          text: `no solution from the first guess; approaching from ${describeDifference(easier, problem)}`,
        });
        const reached = attempt(() => march(solver, easier, solved, problem));
        if (!(reached instanceof NoSolution)) return reached;
        if (stalled) break;
        stalled = reached;
      }
      const last = fromFirstGuess(problem, (guess) =>
        problem.kernel.spacetime
          ? solveRoughly(solver, problem, withoutScalarHair(problem, guess))
          : solveRoughly(solver, problem, guess, { patience: BOLD }),
      );
      if (last instanceof NoSolution)
        throw direct.kind === "constraint" ? direct : (stalled ?? withAdvice(direct));
      return last;
    }),
  );
}

export const solveAfresh = (solver: NewtonSolver, problem: Problem): Verified =>
  search(solver, problem, (guess) => refine(solver, problem, guess));

/** A rough solution on the branch of a solution with other parameters. */
export function approachFrom(solver: NewtonSolver, problem: Problem, known: Approximation): Approximation {
  return withinAllowance(solver, problem.discretisation.policy.allowance.continuation, () =>
    march(solver, problemSolvedBy(problem, known), known, problem, 1),
  );
}

export function solveFrom(solver: NewtonSolver, problem: Problem, known: Approximation): Verified {
  const direct = attempt(() => refine(solver, problem, adopt(problem, known)));
  if (!(direct instanceof NoSolution)) return direct;
  if (isFinal(direct) || !describeDifference(problemSolvedBy(problem, known), problem))
    throw withAdvice(direct);
  return refine(solver, problem, approachFrom(solver, problem, known));
}
