/** Locates the zero of a test function within a step, on finer and finer grids. */
import { rootBetween } from "../../core/find-root.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { newtonWeights } from "../../core/grids/polynomials.js";
import { transfer } from "../../core/grids/transfer.js";
import { constraintDefect } from "../../core/kernel/defects.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { dot, largest, plus } from "../../core/linear/vectors.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import type { Verified } from "../../core/solver/refine.js";
import { differenceOf, numbersOf } from "./numbers.js";
import type { Step } from "./step.js";
import { economyOf, LOCATION } from "./thresholds.js";

/** A test function's value where a system was linearised, with vectors that are wanted at its zero. */
export interface TestValue {
  value: number;
  vectors: Float64Array[];
}

/** It is set up anew on each grid. */
export type TestFunction = (grid: Grid) => (system: DiscreteSystem) => TestValue;

export interface Zero {
  distance: number;
  verified: Verified;
  vectors: Approximation[];
}

interface ZeroOnGrid {
  distance: number;
  solved: Approximation;
  outputs: Float64Array;
  vectors: Approximation[];
}

/** At a bifurcation the corrector is singular, so the zero is interpolated from points so many spacings to both sides. */
const OFFSETS = [-5, -3, -1, 1, 3, 5];
const [LEFT, RIGHT] = [2, 3];
/** The zero must lie this near to the middle, or else it is too near to one of the points. */
const MIDDLE = 0.8;

function weightsAt(offset: number): Float64Array {
  const weights = new Float64Array(3 * OFFSETS.length);
  newtonWeights(OFFSETS, 0, OFFSETS.length, offset, weights);
  return weights;
}

function zeroOn(grid: Grid, step: Step, test: TestFunction, near: number, span: number): ZeroOnGrid {
  const spacing = LOCATION.spacing * span;
  const testAt = test(grid);
  let centre = near;
  const sampleAt = (offset: number): TestValue & { solved: Approximation } => {
    const solved = step.correctOn(grid, centre + offset * spacing);
    return { solved, ...testAt(step.linearisedAt(solved)) };
  };
  for (let moves = 0; moves <= LOCATION.mostMoves && Math.abs(centre - span / 2) < span; moves++) {
    const [left, right] = [sampleAt(-1), sampleAt(1)];
    const secant = (left.value + right.value) / (left.value - right.value);
    if (!(Math.abs(secant) < MIDDLE)) {
      centre += secant * spacing;
      continue;
    }
    const samples = OFFSETS.map((offset, i) => (i === LEFT ? left : i === RIGHT ? right : sampleAt(offset)));
    const values = samples.map(({ value }) => value);
    const root = rootBetween(
      (t) => dot(values, weightsAt(t)),
      [-1, left.value],
      [1, right.value],
      LOCATION.rounding,
    );
    const weights = weightsAt(root);
    const interpolated = (vectors: Float64Array[]): Approximation => ({
      grid,
      values: vectors.reduce((sum, v, i) => plus(sum, weights[i], plus(v, -1, vectors[0])), vectors[0]),
    });
    const solved = interpolated(samples.map((sample) => sample.solved.values));
    const { kernel } = step.path.problem;
    return {
      distance: centre + root * spacing,
      solved,
      outputs: new KernelEvaluator(kernel, grid).load(solved.values).read(kernel.outputs),
      vectors: left.vectors.map((_, k) => interpolated(samples.map(({ vectors }) => vectors[k]))),
    };
  }
  throw new NoSolution("unresolved", "its test function has no clear zero there");
}

/** The zero on the finer grid, as a solution like any other. */
function confirmed(step: Step, coarse: Approximation, fine: ZeroOnGrid, errorEstimate: number): Zero {
  const { distance, solved, outputs, vectors } = fine;
  const system = step.linearisedAt(solved);
  const isPrecise = errorEstimate < step.path.problem.tolerance;
  const verified: Verified = {
    solution: solved,
    seed: coarse,
    outputs,
    errorEstimate,
    iterations: 0,
    residual: largest(system.residual(solved.values)),
    constraint: constraintDefect(system.evaluator.load(solved.values)).size,
    notes: isPrecise ? [] : [`this event could be located only to ${brief(errorEstimate, 1)}`],
  };
  return { distance, verified, vectors: vectors.map((vector) => transfer(vector, coarse.grid)) };
}

/** Throws NoSolution if there is none near `near`, or if the grids don't agree on it. */
export function locate(step: Step, test: TestFunction, grid: Grid, near: number, span: number): Zero {
  const { problem, solver } = step.path;
  const numbers = ({ solved, outputs }: ZeroOnGrid): ReturnType<typeof numbersOf> =>
    numbersOf(problem.kernel, solved, outputs);
  let coarse = zeroOn(grid, step, test, near, span);
  let best: { coarse: ZeroOnGrid; fine: ZeroOnGrid; error: number } | undefined;
  for (let count = 1; count < economyOf(problem).grids; count++) {
    const { solved, distance } = coarse;
    const fine = attempt(() => zeroOn(solver.finer(problem, solved.grid), step, test, distance, span));
    if (fine instanceof NoSolution) break;
    const error = LOCATION.rounding + 2 * differenceOf(numbers(fine), numbers(coarse));
    if (error < (best?.error ?? LOCATION.mostError)) best = { coarse, fine, error };
    if (error < problem.tolerance) break;
    coarse = fine;
  }
  if (best) return confirmed(step, best.coarse.solved, best.fine, best.error);
  throw new NoSolution("unresolved", "finer grids don't agree on its place");
}
