/** Looks for any one solution with hair where no bifurcation leads to it, by trying guesses of many sizes. */
import { EQUATOR, jetSizeIn } from "../../../contract/kernel.js";
import { angleAt } from "../../core/grids/angular.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { constantsOf, sample } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { sizeIndex } from "../../core/kernel/units.js";
import { dot } from "../../core/linear/vectors.js";
import { BRIEF } from "../../core/newton/relaxed-newton.js";
import type { SideCondition } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { SLIGHT } from "../../core/precision.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Verified } from "../../core/solver/verify.js";
import { baldGuess } from "../search/guess.js";
import { nodesOf, OFF_EQUATOR, scalarsOf } from "../search/nodes.js";
import { withParameter, type Problem } from "../search/problem.js";
import { refine } from "../search/refine.js";

/** Newton's method finds hair from a guess within about a half of its amplitude. The likeliest come first. */
const AMPLITUDES = [0.3, 0.12, 0.75, 0.05, 0.19, 0.48, 1.2, 0.02, 0.08, 2.5, 0.008];
/** As multiples of the wanted size: hair that exists at all does so over a range about this wide. */
const SIZES = [1, 1 / 3, 3, 1 / 10, 10];
/**
 * With the scalar pinned and the size solved for, Newton's method can't fall back on the solution without hair. Hair that
 * clings to the hole is best pinned on the horizon; a cloud that a potential holds, where it has fallen to a half.
 */
const PINS = ["none", "horizon", "halfway"] as const;

export interface Trial {
  field: number;
  /** The departure on the horizon from the value at infinity. */
  amplitude: number;
  size: number;
  pin: (typeof PINS)[number];
}

/**
 * Hair is easiest to find on a hole about as large as the theory's own lengths, however far the wanted one is from them.
 * They are those of its parameters and, since numbers in the action may hide one, the size that the file gives.
 */
export function trialSizes({ kernel, parameters }: Problem): number[] {
  const size = sizeIndex(kernel);
  const lengths = kernel.parameters.map(({ dimension, value }, i) =>
    i === size ? value : Math.abs(parameters[i]) ** (1 / (dimension ?? 0)),
  );
  const sizes = SIZES.map((share) => share * parameters[size]);
  for (const length of lengths.filter((_, i) => kernel.parameters[i].dimension))
    for (const next of [length, length * SIZES[2]]) {
      const isNew = sizes.every((known) => Math.max(known / next, next / known) > SIZES[2] - 1);
      if (isNew && next > 0 && next < Infinity) sizes.push(next);
    }
  return sizes;
}

/** With so many of the amplitudes. */
export const trialsFor = (family: Problem, amplitudes: number): Trial[] =>
  AMPLITUDES.slice(0, amplitudes).flatMap((magnitude) =>
    scalarsOf(family.kernel).flatMap((field) =>
      [magnitude, -magnitude].flatMap((amplitude) =>
        trialSizes(family).flatMap((size) => PINS.map((pin) => ({ field, amplitude, size, pin }))),
      ),
    ),
  );

/** The hair of a guess is the cosine of this, at a share of the interval. */
const phaseAt = (share: number, nodes: number): number => (nodes + 1 / 2) * Math.PI * share ** 2;

function guessWithHair(problem: Problem, { field, amplitude }: Trial, nodes: number): Approximation {
  const bald = baldGuess(problem);
  const { grid } = bald;
  const { from, to } = grid.axis;
  const evaluator = new KernelEvaluator(problem.kernel, grid).load(bald.values);
  const { jets, jetSize } = evaluator.layout;
  const isOdd = problem.kernel.fields[field].parity === "odd";
  return sample(grid, constantsOf(bald), (other, x, theta) => {
    const background = evaluator.at(grid.siteAt(x, angleAt(grid.modes, theta)))[jets + other * jetSize];
    const shape = Math.cos(phaseAt((x - from) / (to - from), nodes)) * (isOdd ? Math.cos(theta) : 1);
    return other === field ? background + amplitude * shape : background;
  });
}

/** The condition that the scalar keep the value that the guess has at one place. */
function pinOf(
  { kernel }: Problem,
  guess: Approximation,
  { field, pin }: Trial,
  nodes: number,
): SideCondition {
  const { from, to } = guess.grid.axis;
  const x = pin === "horizon" ? from : from + (to - from) * Math.sqrt(Math.acos(1 / 2) / phaseAt(1, nodes));
  const theta = kernel.fields[field].parity === "odd" ? OFF_EQUATOR : EQUATOR;
  const jetSize = jetSizeIn(kernel.coordinates.length);
  const byJets = new Float64Array(jetSize * kernel.fields.length).with(field * jetSize, 1);
  const gradientOn = (grid: Grid, length: number): Float64Array => {
    const gradient = new Float64Array(length);
    grid.scatter(byJets, 0, grid.siteAt(x, angleAt(grid.modes, theta)), gradient, 0);
    return gradient;
  };
  const valueOf = (grid: Grid, values: Float64Array): number => dot(gradientOn(grid, values.length), values);
  const wanted = valueOf(guess.grid, guess.values);
  return {
    name: "the value of the scalar",
    parameter: sizeIndex(kernel),
    residual: ({ grid }, values) => valueOf(grid, values) - wanted,
    gradient: ({ grid }, values) => gradientOn(grid, values.length),
  };
}

/** A solution of the problem at some size, with these nodes. */
export function solveTrial(
  solver: NewtonSolver,
  family: Problem,
  trial: Trial,
  nodes: number,
): Verified | undefined {
  const { kernel, discretisation } = family;
  const problem = withParameter(family, sizeIndex(kernel), trial.size);
  const found = attempt(() => {
    const guess = guessWithHair(problem, trial, nodes);
    const sideConditions = trial.pin === "none" ? [] : [pinOf(problem, guess, trial, nodes)];
    const newtonSettings = { damping: BRIEF, sideConditions };
    // The Jacobian of a failed trial would mislead this one.
    solver.clear();
    const rough = solver.newton(problem, guess, newtonSettings);
    const isPlausible =
      // With a larger assessed error, a solution of the first grid is most likely that grid's own.
      discretisation.assess(rough, () => 0).error < SLIGHT && nodesOf(kernel, rough) === nodes;
    return isPlausible ? refine(solver, problem, rough, newtonSettings) : undefined;
  });
  return found && !(found instanceof NoSolution) && nodesOf(kernel, found.solution) === nodes
    ? found
    : undefined;
}
