/** Goes from a problem that is solved to one that is not, in steps that are solved roughly. */
import type { Approximation } from "../grids/grid.js";
import { transfer } from "../grids/transfer.js";
import { plus } from "../linear/vectors.js";
import { IMPATIENT } from "../newton/relaxed-newton.js";
import { attempt, brief, NoSolution } from "../no-solution.js";
import { adopt } from "./guess.js";
import type { Problem } from "./problem.js";
import { adaptGrid } from "./adapt-grid.js";
import type { Effort, NewtonSolver } from "./newton-solver.js";

const LEAST_STEP = 1 / 1000;

export function solveRoughly(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  effort?: Effort,
): Approximation {
  const tolerance = problem.discretisation.policy.roughTolerance;
  const { grid, values } = adaptGrid(solver, { ...problem, tolerance }, start, tolerance, effort);
  return { grid, values };
}

/** Across decades, steps are even in the logarithm. */
function between(a: number, b: number, t: number): number {
  if (t === 1 || a === b) return b;
  return a * b > 0 && Math.abs(Math.log10(b / a)) > 1 ? a * (b / a) ** t : a + t * (b - a);
}

const problemBetween = (from: Problem, to: Problem, t: number): Problem => ({
  ...to,
  parameters: to.parameters.map((value, i) => between(from.parameters[i], value, t)),
  fixes: to.fixes.map((fix, i) => ({ ...fix, value: between(from.fixes[i].value, fix.value, t) })),
});

/** The settings in which one problem differs from another. */
export function describeDifference(problem: Problem, other: Problem): string {
  const { kernel, parameters, fixes } = problem;
  return [
    ...parameters.flatMap((value, i) =>
      value === other.parameters[i] ? [] : `${kernel.parameters[i].name} = ${brief(value)}`,
    ),
    ...fixes.flatMap(({ output, value }, i) =>
      value === other.fixes[i].value ? [] : `${kernel.outputs.names[output]} = ${brief(value)}`,
    ),
  ].join(", ");
}

/** The line through two approximations, taken `ratio` times their distance beyond the second. */
function extrapolate(before: Approximation, last: Approximation, ratio: number): Approximation {
  const change = plus(last.values, -1, transfer(before, last.grid).values);
  return { grid: last.grid, values: plus(last.values, ratio, change) };
}

export function march(
  solver: NewtonSolver,
  from: Problem,
  solved: Approximation,
  to: Problem,
  firstStep = 1 / 2,
): Approximation {
  let last = { t: 0, solved };
  let before: typeof last | undefined;
  for (let step = firstStep, hasFailed = false; last.t < 1;) {
    const t = Math.min(1, last.t + step);
    const problem = problemBetween(from, to, t);
    const guess = before
      ? extrapolate(before.solved, last.solved, (t - last.t) / (last.t - before.t))
      : last.solved;
    const result = attempt(() =>
      solveRoughly(solver, problem, adopt(problem, guess), { patience: IMPATIENT }),
    );
    if (result instanceof NoSolution) {
      [step, hasFailed] = [(t - last.t) / 3, true];
      if (step >= LEAST_STEP && solver.work <= solver.workLimit) continue;
      throw new NoSolution(
        "diverged",
        `solutions were followed as far as ${describeDifference(problemBetween(from, to, last.t), to)}, and no further. ` +
          "The branch probably folds or ends near there, or outgrows the grid; `bhforge branch` can tell",
      );
    }
    if (t < 1) solver.report?.({ kind: "note", text: `reached ${describeDifference(problem, to)}` });
    [before, last] = [last, { t, solved: result }];
    [step, hasFailed] = [hasFailed ? step : 2 * step, false];
  }
  return last.solved;
}
