/** Locates the zero of a test function within a step, on finer and finer grids. */
import { rootBetween } from "../../core/find-root.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { newtonWeights } from "../../core/grids/polynomials.js";
import { transfer } from "../../core/grids/transfer.js";
import { constraintDefect } from "../../core/kernel/defects.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { largest, plus } from "../../core/linear/vectors.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { MARGIN, ROUNDING, SAFETY, SKETCH, SLIGHT } from "../../core/precision.js";
import { refineUntil } from "../../core/refinement.js";
import type { Verified } from "../../core/solver/verify.js";
import { lengthened } from "../plain/half-line.js";
import { eigenvaluesOf } from "./arnoldi.js";
import { differenceOf, numbersOf } from "./numbers.js";
import type { Step } from "./step.js";
import { settingsOf } from "./thresholds.js";

/**
 * Where a system was linearised: a small matrix, by columns, that is singular at the event, and vectors that are wanted
 * there. Its entries are smooth even where its eigenvalues meet, so it is they that are interpolated.
 */
export interface TestValue {
  matrix: Float64Array;
  vectors: Float64Array[];
}

export interface TestFunction {
  on(grid: Grid): (system: DiscreteSystem) => TestValue;
  /** Which eigenvalue of the matrix is to vanish, counted from the least. It rises through zero along the step. */
  rank: number;
}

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

/** How often the points may be moved, to find the event again on a finer grid. */
const MOST_MOVES = 4;

/** The zero must lie this near to the middle, or else it is too near to one of the points. */
const MIDDLE = 0.8;

function eigenvalueOf(matrix: Float64Array, rank: number): number {
  const size = Math.sqrt(matrix.length);
  const values = eigenvaluesOf(size, (i, j) => matrix[j * size + i]).map(({ re }) => re);
  return values.sort((a, b) => a - b)[rank];
}

/** Differences are interpolated, so that what is the same at all points stays so to the last bit. */
function interpolate(vectors: Float64Array[], offset: number): Float64Array {
  const weights = new Float64Array(3 * OFFSETS.length);
  newtonWeights(OFFSETS, 0, OFFSETS.length, offset, weights);
  return vectors.reduce((sum, v, i) => plus(sum, weights[i], plus(v, -1, vectors[0])), vectors[0]);
}

function zeroOn(grid: Grid, step: Step, test: TestFunction, near: number, span: number): ZeroOnGrid {
  const spacing = SLIGHT * span;
  const testAt = test.on(grid);
  let centre = near;
  const sampleAt = (offset: number): TestValue & { solved: Approximation } => {
    const solved = step.correctOn(grid, centre + offset * spacing);
    return { solved, ...testAt(step.linearisedAt(solved)) };
  };
  for (let moves = 0; moves <= MOST_MOVES && Math.abs(centre - span / 2) < span; moves++) {
    const inner = [sampleAt(-1), sampleAt(1)];
    const [left, right] = inner.map(({ matrix }) => eigenvalueOf(matrix, test.rank));
    const secant = (left + right) / (left - right);
    if (!(Math.abs(secant) < MIDDLE)) {
      centre += secant * spacing;
      continue;
    }
    // One that falls belongs to the event before or after this one.
    if (left > right) break;
    const samples = OFFSETS.map((offset) =>
      Math.abs(offset) === 1 ? inner[(offset + 1) / 2] : sampleAt(offset),
    );
    const matrices = samples.map(({ matrix }) => matrix);
    const valueAt = (offset: number): number => eigenvalueOf(interpolate(matrices, offset), test.rank);
    const root = rootBetween(valueAt, [-1, left], [1, right], ROUNDING / MARGIN);
    const interpolated = (vectors: Float64Array[]): Approximation => ({
      grid,
      values: interpolate(vectors, root),
    });
    const solved = interpolated(samples.map((sample) => sample.solved.values));
    const { kernel } = step.path.problem;
    return {
      distance: centre + root * spacing,
      solved,
      outputs: new KernelEvaluator(kernel, grid).load(solved.values).read(kernel.outputs),
      vectors: inner[0].vectors.map((_, k) => interpolated(samples.map(({ vectors }) => vectors[k]))),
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
  type Level = { coarse?: ZeroOnGrid; fine: ZeroOnGrid; error: number };
  const { best } = refineUntil<Level>(
    { fine: zeroOn(grid, step, test, near, span), error: Infinity },
    {
      missOf: ({ error }) => error / Math.min(problem.tolerance, SKETCH),
      finer({ fine: coarse }) {
        const finer = solver.finer(problem, lengthened(problem, coarse.solved.grid));
        const fine = attempt(() => zeroOn(finer, step, test, coarse.distance, span));
        if (fine instanceof NoSolution) return undefined;
        return {
          coarse,
          fine,
          error: ROUNDING / MARGIN + SAFETY * differenceOf(numbers(fine), numbers(coarse)),
        };
      },
      mostRounds: settingsOf(problem).grids - 1,
    },
  );
  // An event that moves by more belongs to the grid.
  if (best.coarse && best.error < SKETCH) return confirmed(step, best.coarse.solved, best.fine, best.error);
  throw new NoSolution("unresolved", "finer grids don't agree on its place");
}
