/** The Jacobian J₀ of the background on a series grid, as something to solve with. */
import { gridFor, type Grid } from "../../core/grids/grid.js";
import { unitsOf } from "../../core/kernel/units.js";
import { RecycledGmres } from "../../core/linear/recycled-gmres.js";
import { scale } from "../../core/linear/vectors.js";
import { AppliedJacobian } from "../../core/newton/applied-jacobian.js";
import { FULL_ACCURACY } from "../../core/newton/jacobian.js";
import { LocalRows } from "../../core/newton/rows.js";
import type { DiscreteSystem } from "../../core/newton/system.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { imposedConditions, kernelOnSeriesGrid, seriesGrid, type Task } from "./task.js";

/** Takes a residual, unscaled, to the change of the values that removes it. It is not finite if J₀ is singular. */
export type Correct = (residual: Float64Array) => Float64Array;

export interface LinearProblem {
  system: DiscreteSystem;
  /** Valid until the next call. */
  lineariseAt(values: Float64Array): Correct;
}

/** Several times what a spin of 0.99 needs. */
const MOST_ITERATIONS = 300;

/** The grid on which every field has as many terms as it would with its condition of evenness. */
const paddedGrid = ({ kernel }: Task, { axis, modes }: Grid): Grid => gridFor(kernel.background, axis, modes);

/** Whether J₀ is only applied, as in a rotating solve, and so takes no room. Otherwise it is a dense matrix. */
export function isIterative(task: Task, modes: number): boolean {
  const grid = paddedGrid(task, seriesGrid(task.kernel, { points: 2, modes }));
  return AppliedJacobian.suits(new LocalRows(task.kernel.background, grid));
}

/** The same fields and constants on a grid with more or fewer terms. */
function moved(values: Float64Array, from: Grid, to: Grid): Float64Array {
  const result = new Float64Array(to.size + values.length - from.size);
  to.columns.forEach((columns, field) => {
    for (let i = 0; i < Math.min(columns.length, from.columns[field].length); i++)
      for (let mode = 0; mode < to.modes; mode++)
        result[columns[i] + mode] = values[from.columns[field][i] + mode];
  });
  result.set(values.subarray(from.size), to.size);
  return result;
}

/**
 * The preconditioner finds values at every node, the lower end included. A field that is even by its basis has one
 * term less: its last is removed by a change of the value at that end alone.
 */
function withoutPadding(x: Float64Array, padded: Grid, grid: Grid): Float64Array {
  padded.columns.forEach((columns, field) => {
    const last = columns.length - 1;
    for (let mode = 0; mode < grid.modes && grid.columns[field].length === last; mode++) {
      const excess = x[columns[last] + mode];
      for (let j = 0; j <= last; j++)
        x[columns[j] + mode] -= excess * (j === 0 || j === last ? 1 : 2) * ((last - j) % 2 ? -1 : 1);
    }
  });
  return x;
}

/** GMRES with the operator and the preconditioner of the padded grid, whose rows of evenness are all zero. */
function iterative(task: Task, system: DiscreteSystem): LinearProblem["lineariseAt"] {
  const { grid } = system;
  const { background } = task.kernel;
  const problem = { ...task.problem, kernel: background, linearSolver: "gmres" as const };
  const padded = new NewtonSolver().system(problem, paddedGrid(task, grid));
  const imposed = imposedConditions(task.kernel);
  const withAllRows = (residual: Float64Array): Float64Array => {
    const all = new Float64Array(padded.rows);
    const conditions = background.lowerConditions.names.length;
    for (let angle = 0; angle < grid.modes; angle++)
      imposed.forEach((row, i) => (all[angle * conditions + row] = residual[angle * imposed.length + i]));
    all.set(residual.subarray(grid.modes * imposed.length), grid.modes * conditions);
    return all;
  };
  return (values) => {
    const units = new Float64Array(values.length).fill(1);
    units.set(unitsOf(background, values.subarray(grid.size)), grid.size);
    const sizes = padded.restrict(moved(units, grid, padded.grid)).fill(1, 0, padded.grid.size);
    padded.linearise(moved(values, grid, padded.grid));
    const { jacobian } = padded;
    const nearInverse = (b: Float64Array): Float64Array =>
      withoutPadding(jacobian.precondition(b), padded.grid, grid).map((entry, i) => entry / sizes[i]);
    const inOwnUnits = (x: Float64Array): Float64Array => x.map((entry, i) => entry * sizes[i]);
    const gmres = new RecycledGmres(
      (x) => nearInverse(jacobian.times(inOwnUnits(x))),
      padded.rows,
      MOST_ITERATIONS,
    );
    return (residual) => {
      const b = nearInverse(padded.scaled(withAllRows(residual)));
      const x = gmres.solve(b, FULL_ACCURACY) ?? b.fill(NaN);
      return moved(padded.expand(scale(inOwnUnits(x), -1)), padded.grid, grid);
    };
  };
}

export function linearProblem(task: Task, grid: Grid): LinearProblem {
  const problem = { ...task.problem, kernel: kernelOnSeriesGrid(task.kernel), linearSolver: "lu" as const };
  const system = new NewtonSolver().system(problem, grid);
  const direct = (values: Float64Array): Correct => {
    system.linearise(values);
    return (residual) => system.correction(system.scaled(residual));
  };
  return { system, lineariseAt: isIterative(task, grid.modes) ? iterative(task, system) : direct };
}
