/** Solves a series on finer and finer grids, until every order meets the tolerance or rounding stops the gains. */
import { decayOf } from "../../core/grids/decay.js";
import type { Approximation } from "../../core/grids/grid.js";
import { transfer } from "../../core/grids/transfer.js";
import { largest } from "../../core/linear/vectors.js";
import { refineUntil } from "../../core/refinement.js";
import type { Journal } from "../description/journal.js";
import { constraintDefects } from "./constraints.js";
import { errorsOf, LOST, measure, RESOLVED, type Errors, type Measured } from "./errors.js";
import { GROWTH, isAffordable } from "./limits.js";
import { solveOrders } from "./orders.js";
import { resolutionOf, seriesGrid, type Resolution, type Task } from "./task.js";

/** Each order brings higher powers of 1/r and of cos θ. These are about what the catalogue's theories need. */
const FIRST_POINTS = { least: 12, perOrder: 4 };
const FIRST_MODES = { least: 4, perOrder: 2 };
/** The tails aim this far below the tolerance, since outputs are read from derivatives. */
const TAIL_SHARE = 1e-3;
/** Constraints hold derivatives, whose rounding errors are larger than those of the fields. */
export const CONSTRAINT_FLOOR = 1e-10;

export interface Refined extends Measured, Errors {
  /** For each order. They take as long as a solve, so only a grid that may be the last is asked. */
  constraints(): number[];
}

export const firstResolution = (
  { degree }: Task,
  background: Approximation,
  points?: number,
): Resolution => ({
  points: points ?? FIRST_POINTS.least + FIRST_POINTS.perOrder * degree,
  modes: background.grid.modes > 1 ? FIRST_MODES.least + FIRST_MODES.perOrder * degree : 1,
});

/** The largest coefficient of any field and order, relative to its order, by degree in x and by angular mode. */
function spectraOf({ grid, orders, fieldSizes }: Refined): [Float64Array, Float64Array] {
  const byDegree = new Float64Array(grid.axis.points.length + 1);
  const byMode = new Float64Array(grid.modes);
  orders.forEach((values, order) => {
    for (const columns of grid.columns) {
      byDegree.forEach((_, i) => {
        for (let mode = 0; mode < grid.modes; mode++) {
          const size = Math.abs(values[columns[i] + mode] ?? 0) / fieldSizes[order];
          byDegree[i] = Math.max(byDegree[i], size);
          byMode[mode] = Math.max(byMode[mode], size);
        }
      });
    }
  });
  return [byDegree, byMode];
}

/** The grid that the decay of the coefficients calls for, or the nearest that is affordable and still confirms the last. */
function finer(task: Task, last: Refined): Resolution {
  const { points, modes } = resolutionOf(last.grid);
  const [radial, angular] = spectraOf(last);
  const grown = (count: number, least: number, spectrum: Float64Array, tail: number): number => {
    const wanted = count + decayOf(spectrum, tail).shortfall(TAIL_SHARE * task.problem.tolerance);
    return Math.ceil(Math.max(least, Math.min(GROWTH.most * count, wanted || 0)));
  };
  // Each angular mode gains about a digit, so as many more as an order brings confirm the rest.
  const least = {
    points: Math.ceil(GROWTH.least * points),
    modes: modes > 1 ? modes + FIRST_MODES.perOrder : 1,
  };
  const next = {
    points: grown(points, least.points, radial, 2),
    modes: modes > 1 ? grown(modes, least.modes, angular, 1) : 1,
  };
  while (!isAffordable(task, next) && next.points > least.points) next.points--;
  while (!isAffordable(task, next) && next.modes > least.modes) next.modes--;
  return next;
}

/** The product of the factors by which the orders miss the tolerance. Lost orders count alike. */
const shortfallOf = ({ resolution, estimates }: Errors, tolerance: number): number =>
  estimates.reduce((total, estimate, k) => {
    const error = resolution[k] < LOST ? Math.min(1, estimate) : 1;
    return total * Math.max(1, error / tolerance);
  }, 1);

/** An order is lost, and nothing can be said of why until the background is resolved. */
const lacksPoints = ({ resolution }: Errors): boolean =>
  !(largest(resolution) < LOST || resolution[0] < RESOLVED);

/** The best of the grids that are affordable. */
export function refine(task: Task, background: Approximation, first: Resolution, journal?: Journal): Refined {
  const { tolerance } = task.problem;
  const solveAt = (resolution: Resolution): Measured =>
    measure(task, solveOrders(task, transfer(background, seriesGrid(task.kernel, resolution)), journal));
  const judged = (fine: Measured, coarse: Measured): Refined => {
    const result = { ...fine, ...errorsOf(task, fine, coarse) };
    let known: number[] | undefined;
    return { ...result, constraints: () => (known ??= constraintDefects(task, result, result.fieldSizes)) };
  };
  // Any grid whose errors are small enough is better than all others, also if its constraints are not.
  const missOf = (level: Refined): number => {
    if (!(largest(level.estimates) <= tolerance)) return 2 * shortfallOf(level, tolerance);
    return largest(level.constraints()) <= Math.max(tolerance, CONSTRAINT_FLOOR) ? 1 : 2;
  };

  const coarsest = solveAt(first);
  return refineUntil(judged(solveAt(finer(task, judged(coarsest, coarsest))), coarsest), {
    missOf,
    finer(last) {
      const resolution = finer(task, last);
      return isAffordable(task, resolution) ? judged(solveAt(resolution), last) : undefined;
    },
    isProgress: (level, { best }) => missOf(level) < missOf(best) / 2 || lacksPoints(level),
    mostIdle: 1,
  }).best;
}
