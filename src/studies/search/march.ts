/** Natural continuation: goes from a problem that is solved to one that is not, in steps that are solved roughly. */
import type { Dimension } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf, fieldDistance, transfer } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { sizeIndex, unitOf } from "../../core/kernel/units.js";
import { largest } from "../../core/linear/vectors.js";
import { IMPATIENT } from "../../core/newton/relaxed-newton.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { adaptGrid } from "../../core/solver/adapt-grid.js";
import type { Effort, NewtonSolver } from "../../core/solver/newton-solver.js";
import { REFINE } from "../../core/solver/thresholds.js";
import { arclengthMarch, suitsArclength, type Halt } from "./arclength-march.js";
import { Cooling } from "./extremality.js";
import { adopt } from "./guess.js";
import { lostHair } from "./lost-hair.js";
import { allowanceOf, type Problem } from "./problem.js";
import { temperatureOf } from "./temperature.js";

/** As a share of the way that is left, so that steps may shrink with the distance from a goal that is nearly singular. */
const LEAST_STEP = 1 / 1000;
/** As a share of the whole way: a goal that needs less is singular itself. */
const LEAST_STEP_OF_ALL = 1e-7;
/** Hair that is lost even in so short a step has left through a bifurcation. */
const LEAST_STEP_FOR_HAIR = 1 / 100;
/** A step that fails is cut to this share, and one that follows two successes is lengthened so. */
const SHORTER = 1 / 3;
const LONGER = 2;
/** Short steps are cheap, and go on until the temperature is down to this share, in case it should rise again. */
const COLD = 0.01;
/** As a share of the way: a place of extremality so far beyond the goal is not worth naming. */
const FARTHEST_FORECAST = 1.5;
/** The true error that a step may have, and still be a good start for the next. */
const STEP_ACCURACY = 1e-4;
/** A fixed output that is this near its goal differs from it only by the error of the solution. */
const SAME_OUTPUT = 1e-7;

export function solveRoughly(
  solver: NewtonSolver,
  problem: Problem,
  start: Approximation,
  effort?: Effort,
): Approximation {
  const tolerance = problem.strategy.roughTolerance;
  const { grid, values } = adaptGrid(solver, { ...problem, tolerance }, start, tolerance, effort);
  return { grid, values };
}

/**
 * The corrector of a march. Towards extremality a solution's true error is ever more times what it shows of it, until a
 * rough solution is nowhere near the true one. So that factor may be measured, and the next step allows for it.
 */
function corrector(solver: NewtonSolver): (problem: Problem, guess: Approximation) => Approximation {
  let magnification = 1;
  return (given, guess) => {
    const { roughTolerance, measuresSteps } = given.strategy;
    const problem = { ...given, tolerance: roughTolerance };
    const target = Math.max(REFINE.leastTarget, Math.min(roughTolerance, STEP_ACCURACY / magnification));
    const solved = adaptGrid(solver, problem, adopt(problem, guess), target, { patience: IMPATIENT });
    if (measuresSteps) {
      const lifted = transfer(solved, solver.finer(problem, solved.grid));
      const error = fieldDistance(solver.newton(problem, lifted, { patience: IMPATIENT }), lifted.values);
      magnification = error / Math.max(solved.error, REFINE.leastTarget);
    }
    return { grid: solved.grid, values: solved.values };
  };
}

/** The logarithm of a change across decades, where steps are even in that; otherwise 0. */
const eFolds = (a: number, b: number): number =>
  a * b > 0 && Math.abs(Math.log10(b / a)) > 1 ? Math.log(b / a) : 0;

function between(a: number, b: number, t: number): number {
  if (t === 1 || a === b) return b;
  return eFolds(a, b) ? a * (b / a) ** t : a + t * (b - a);
}

/** The factor by which the hole's size grows, if what holds it changes across decades; otherwise 1. */
function growthOf(from: Problem, { kernel, parameters, fixes }: Problem): number {
  const size = sizeIndex(kernel);
  if (size < 0) return 1;
  const held = fixes.findIndex(({ parameter }) => parameter === size);
  if (held < 0) return Math.exp(eFolds(from.parameters[size], parameters[size]));
  const power = kernel.dimensions.outputs[fixes[held].output];
  return power ? Math.exp(eFolds(from.fixes[held].value, fixes[held].value) / power) : 1;
}

/** What changes does so in units of the size. A charge that went its own pace would outrun the mass, and pass extremality. */
function problemBetween(from: Problem, to: Problem, t: number): Problem {
  const { parameters, dimensions } = to.kernel;
  const growth = growthOf(from, to);
  const inStep = (a: number, b: number, dimension: Dimension): number => {
    const factor = a === b ? 1 : unitOf(growth, dimension);
    return between(a * factor, b, t) * factor ** (t - 1);
  };
  return {
    ...to,
    parameters: to.parameters.map((value, i) => inStep(from.parameters[i], value, parameters[i].dimension)),
    fixes: to.fixes.map((fix, i) => ({
      ...fix,
      value: inStep(from.fixes[i].value, fix.value, dimensions.outputs[fix.output]),
    })),
  };
}

/** With enough digits to tell it from another. */
function unlike(value: number, other: number): string {
  const shared = Math.ceil(Math.log10(Math.abs(value / (value - other))));
  return brief(value, Math.min(15, Math.max(4, shared + 2)));
}

/** The settings in which one problem differs from another. */
export function describeDifference(problem: Problem, other: Problem): string {
  const { kernel, parameters, fixes } = problem;
  const setting = (name: string, value: number, theirs: number): string[] =>
    value === theirs ? [] : [`${name} = ${unlike(value, theirs)}`];
  return [
    ...parameters.flatMap((value, i) => setting(kernel.parameters[i].name, value, other.parameters[i])),
    ...fixes.flatMap(({ output, value }, i) =>
      setting(kernel.outputs.names[output], value, other.fixes[i].value),
    ),
  ].join(", ");
}

/** The problem that an approximation solves, put in the terms of another. What stands only in a guess is no part of it. */
export function problemSolvedBy(like: Problem, solved: Approximation): Problem {
  const { kernel, fixes } = like;
  const fixed = fixes.map(({ output }) => output);
  const outputs = new KernelEvaluator(kernel, solved.grid).load(solved.values).read(kernel.outputs, fixed);
  const found = constantsOf(solved).subarray(kernel.unknowns.length);
  const isGiven = (i: number): boolean =>
    kernel.parameters[i].role !== "guess" && !fixes.some(({ parameter }) => parameter === i);
  return {
    ...like,
    parameters: like.parameters.map((value, i) => (isGiven(i) ? found[i] : value)),
    fixes: fixes.map((fix) =>
      Math.abs(outputs[fix.output] - fix.value) <= SAME_OUTPUT * Math.abs(fix.value)
        ? fix
        : { ...fix, value: outputs[fix.output] },
    ),
  };
}

/** `at` gives the problem at a share of the way. */
function stopped(
  solver: NewtonSolver,
  { cooling, failure }: Halt,
  at: (share: number) => Problem,
): NoSolution {
  const place = (share: number): string => describeDifference(at(share), at(1));
  const followed = `solutions were followed as far as ${place(cooling.reached)}`;
  const { extremal, isGoalOutOfReach } = cooling;
  if (extremal !== undefined) {
    const cause = isGoalOutOfReach ? "turns extremal" : "is extremal, or too nearly so for the grid";
    const where = extremal < FARTHEST_FORECAST ? `to zero near ${place(extremal)}` : "towards zero";
    return new NoSolution(
      "extremal",
      `the black hole ${cause}: ${followed}, and their temperature times size falls ${where}`,
    );
  }
  if (cooling.remaining < COLD)
    return new NoSolution(
      "extremal",
      `the black hole is extremal, or too nearly so for the grid: ${followed}, where the temperature has all but vanished`,
    );
  if (failure?.kind === "unresolved" && !solver.isExhausted)
    return new NoSolution(
      "diverged",
      `${followed}, and no further. Beyond that, ${failure.message}; \`bhforge branch\` can tell more`,
    );
  const cause = solver.isExhausted
    ? "The work allowed ran out there, as it does where a branch ends or outgrows the grid"
    : "The branch probably folds or ends near there, or outgrows the grid";
  return new NoSolution("diverged", `${followed}, and no further. ${cause}; \`bhforge branch\` can tell`);
}

function byArclength(solver: NewtonSolver, from: Problem, solved: Approximation, to: Problem): Approximation {
  const at = (share: number): Problem => ({
    ...to,
    parameters: to.parameters.map((value, i) =>
      share === 1 ? value : from.parameters[i] + share * (value - from.parameters[i]),
    ),
  });
  const end = arclengthMarch(solver, from, solved, to, (share) =>
    solver.report?.({ kind: "note", text: `reached ${describeDifference(at(share), to)}` }),
  );
  if ("grid" in end) return solveRoughly(solver, to, adopt(to, end));
  throw stopped(solver, end, at);
}

export function march(
  solver: NewtonSolver,
  from: Problem,
  solved: Approximation,
  to: Problem,
  firstStep = 1 / 2,
): Approximation {
  const { predict } = to.strategy;
  const correct = corrector(solver);
  const at = (t: number): Problem => problemBetween(from, to, t);
  const length = Math.max(1, largest(to.parameters.map((value, i) => eFolds(from.parameters[i], value))));
  const cooling = new Cooling();
  cooling.record(0, temperatureOf(to.kernel, solved));
  let last = { t: 0, solved };
  let before: typeof last | undefined;
  for (let step = firstStep, hasFailed = false; last.t < 1;) {
    const t = last.t + step > 1 - LEAST_STEP_OF_ALL / 2 ? 1 : last.t + step;
    step = t - last.t;
    const problem = at(t);
    const guess = before ? predict(before.solved, last.solved, step / (last.t - before.t)) : last.solved;
    const result = attempt(() => correct(problem, guess));
    if (result instanceof NoSolution && suitsArclength(from, to))
      return byArclength(solver, at(last.t), last.solved, to);
    if (
      result instanceof NoSolution ||
      (step > LEAST_STEP_FOR_HAIR && lostHair(to.kernel, last.solved, result).length > 0)
    ) {
      [step, hasFailed] = [SHORTER * step, true];
      const least = (LEAST_STEP * (Math.min(1, cooling.extremal ?? 1) - last.t)) / length;
      if (step >= Math.max(least, LEAST_STEP_OF_ALL) && !solver.isExhausted) continue;
      throw stopped(solver, { cooling, failure: result instanceof NoSolution ? result : undefined }, at);
    }
    if (t < 1) solver.report?.({ kind: "note", text: `reached ${describeDifference(problem, to)}` });
    cooling.record(t, temperatureOf(to.kernel, result));
    if (cooling.remaining < COLD && cooling.isGoalOutOfReach) throw stopped(solver, { cooling }, at);
    [before, last] = [last, { t, solved: result }];
    [step, hasFailed] = [hasFailed ? step : LONGER * step, false];
  }
  return last.solved;
}

/** A rough solution on the branch of a solution with other parameters. */
export const approachFrom = (solver: NewtonSolver, problem: Problem, known: Approximation): Approximation =>
  solver.within(allowanceOf(problem, "continuation"), () =>
    march(solver, problemSolvedBy(problem, known), known, problem, 1),
  );
