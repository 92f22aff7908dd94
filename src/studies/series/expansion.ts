/** A solution as a series on one grid, and its jets at any place. */
import { collocationAngles } from "../../core/grids/angular.js";
import type { Grid } from "../../core/grids/grid.js";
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
  const rows = orders.map(() => new Float64Array(xs.length * thetas.length));
  xs.forEach((x, i) => {
    const { count, weights, stride, scale } = axisOf(grid).stencilAt(grid.orders[field], x, inX);
    orders.forEach((values, n) => {
      for (let mode = 0; mode < modes; mode++) {
        let radial = 0;
        for (let j = count - 1; j >= 0; j--) radial += weights[inX * stride + j] * values[columns[j] + mode];
        radial *= scale ** inX;
        for (let k = 0; k < thetas.length; k++) rows[n][i * thetas.length + k] += radial * angular[k][mode];
      }
    });
  });
  return rows;
}

export const anglesOf = ({ modes }: Grid): number[] => collocationAngles(modes).map(({ theta }) => theta);

/** samples[field][order], at the ends and the points of some grid. */
export function fieldSamples(expansion: Expansion, grid: Grid): Float64Array[][] {
  const { from, points, to } = grid.axis;
  return grid.orders.map((_, field) =>
    derivativeSeries(expansion, [field, 0, 0], [from, ...points, to], anglesOf(grid)),
  );
}
