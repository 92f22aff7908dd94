/** A solution as a series on one grid, and its jets at any place. */
import { collocationAngles } from "../../core/grids/angular.js";
import type { Grid } from "../../core/grids/grid.js";
import { rowTimes } from "../../core/linear/vectors.js";
import type { SeriesAxis } from "./axis.js";

export interface Expansion {
  grid: Grid;
  /** For each power of the parameter: the fields' numbers on the grid, then the unknowns and the parameters. */
  orders: Float64Array[];
}

export const axisOf = ({ axis }: Grid): SeriesAxis => axis as SeriesAxis;

/** The series of one unknown or parameter. */
export const constantSeries = ({ grid, orders }: Expansion, index: number): number[] =>
  orders.map((values) => values[grid.size + index]);

/** The dth derivative of cos(mθ). */
const cosineDerivative = (m: number, theta: number, d: number): number =>
  m ** d * (d % 2 ? -Math.sin(m * theta) : Math.cos(m * theta)) * (d % 4 < 2 ? 1 : -1);

/** One derivative of one field, for each power, at every pair of an x and an angle. The angle runs fastest. */
export function derivativeSeries(
  { grid, orders }: Expansion,
  [field, inX, inTheta]: number[],
  xs: number[],
  thetas: number[],
): Float64Array[] {
  const { modes } = grid;
  const columns = grid.columns[field];
  const lowestMode = grid.parities[field] === "odd" ? 1 : 0;
  const angular = thetas.map((theta) =>
    Array.from({ length: modes }, (_, j) => cosineDerivative(2 * j + lowestMode, theta, inTheta)),
  );
  const stencils = xs.map((x) => axisOf(grid).stencilAt(grid.orders[field], x, inX));
  const factor = stencils[0].scale ** inX;
  const line = new Float64Array(columns.length);
  return orders.map((values) => {
    const row = new Float64Array(xs.length * thetas.length);
    for (let mode = 0; mode < modes; mode++) {
      for (let j = 0; j < line.length; j++) line[j] = values[columns[j] + mode];
      for (let i = 0; i < xs.length; i++) {
        const { weights, stride } = stencils[i];
        const value = factor * rowTimes(weights, inX * stride, line, 0, line.length);
        for (let k = 0; k < thetas.length; k++) row[i * thetas.length + k] += value * angular[k][mode];
      }
    }
    return row;
  });
}

export const anglesOf = ({ modes }: Grid): number[] => collocationAngles(modes).map(({ theta }) => theta);

/** samples[field][order], at the ends and the points of some grid. */
export function fieldSamples(expansion: Expansion, grid: Grid): Float64Array[][] {
  const { from, points, to } = grid.axis;
  return grid.orders.map((_, field) =>
    derivativeSeries(expansion, [field, 0, 0], [from, ...points, to], anglesOf(grid)),
  );
}
