/** Looks for any one solution with hair where no bifurcation leads to it, by trying values on the horizon. */
import type { Approximation } from "../../core/grids/grid.js";
import { angleAt } from "../../core/grids/angular.js";
import { constantsOf, sample } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import type { Patience } from "../../core/newton/relaxed-newton.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { firstGuess, withoutScalarHair } from "../../core/solver/guess.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import { withParameter, type Problem } from "../../core/solver/problem.js";
import { refine, type Verified } from "../../core/solver/refine.js";
import { nodesOf, scalarsOf } from "./nodes.js";

/** A potential may allow hair only within a fifth of some value, so the ladder is that fine. Its likeliest rungs come first. */
const AMPLITUDES = [
  0, -4, 4, -8, -2, 2, -6, 6, -10, -12, 8, -1, 1, -3, 3, -5, 5, -7, 7, -9, -11, -14, -16,
].map((rung) => 0.4 * 1.25 ** rung);
/** The size is solved for, so these need only bring Newton's method within reach. */
const SIZES = [1, 1 / 6, 6];
/** Most trials fail, and one that converges does so soon. */
const BRISK: Patience = { maxIterations: 14, leastRelaxation: 0.03, boldSteps: 0 };
/** With a larger assessed error, a solution of the first grid is most likely that grid's own. */
const PLAUSIBLE = 1e-2;

export interface Trial {
  field: number;
  /** The departure on the horizon from the value at infinity. */
  amplitude: number;
  /** As a multiple of the problem's. */
  size: number;
}

export function* trialsFor({ kernel }: Problem, rungs: number): Generator<Trial> {
  for (const magnitude of AMPLITUDES.slice(0, rungs))
    for (const field of scalarsOf(kernel))
      for (const amplitude of [magnitude, -magnitude])
        for (const size of SIZES) yield { field, amplitude, size };
}

export function baldGuess(problem: Problem): Approximation {
  const [grid] = problem.discretisation.firstGrids(problem.kernel);
  return withoutScalarHair(problem, firstGuess(problem, grid));
}

function guessWithHair(problem: Problem, { field, amplitude }: Trial, nodes: number): Approximation {
  const bald = baldGuess(problem);
  const { grid } = bald;
  const evaluator = new KernelEvaluator(problem.kernel, grid).load(bald.values);
  const { jets, jetSize } = evaluator.layout;
  const isOdd = problem.kernel.fields[field].parity === "odd";
  return sample(grid, constantsOf(bald), (other, x, theta) => {
    const background = evaluator.at(grid.siteAt(x, angleAt(grid.modes, theta)))[jets + other * jetSize];
    if (other !== field) return background;
    const share = (x - grid.axis.from) / (grid.axis.to - grid.axis.from);
    return (
      background +
      amplitude * Math.cos((nodes + 1 / 2) * Math.PI * share ** 2) * (isOdd ? Math.cos(theta) : 1)
    );
  });
}

/**
 * With the value on the horizon fixed, Newton's method can't fall back on the solution without hair. The parameter `size`
 * is solved for in its place; if there is none, the trial is a mere guess.
 */
export function solveTrial(
  solver: NewtonSolver,
  family: Problem,
  size: number | undefined,
  trial: Trial,
  nodes: number,
): Verified | undefined {
  const { kernel, discretisation } = family;
  const found = attempt(() => {
    const sized =
      size === undefined ? family : withParameter(family, size, trial.size * family.parameters[size]);
    const guess = guessWithHair(sized, trial, nodes);
    const output = kernel.outputs.names.indexOf(kernel.fields[trial.field].roles.horizonValue ?? "");
    const value = new KernelEvaluator(kernel, guess.grid)
      .load(guess.values)
      .read(kernel.outputs, output < 0 ? [] : [output])[output];
    const fixes = size === undefined || output < 0 ? [] : [{ output, value, parameter: size }];
    const problem = { ...sized, fixes: [...sized.fixes, ...fixes] };
    const rough = solver.newton(problem, guess, { patience: BRISK });
    const isPlausible =
      discretisation.assess(rough, () => 0).error < PLAUSIBLE && nodesOf(kernel, rough) === nodes;
    return isPlausible ? refine(solver, problem, rough, { patience: BRISK }) : undefined;
  });
  return found && !(found instanceof NoSolution) && nodesOf(kernel, found.solution) === nodes
    ? found
    : undefined;
}
