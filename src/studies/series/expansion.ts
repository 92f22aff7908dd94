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
  const angular = new Float64Array(thetas.length * modes);
  for (let k = 0, at = 0; k < thetas.length; k++)
    for (let mode = 0; mode < modes; mode++)
      angular[at++] = cosineDerivative(2 * mode + lowestMode, thetas[k], inTheta);
  const stencils = xs.map((x) => axisOf(grid).stencilAt(grid.orders[field], x, inX));
  const terms = columns.length;
  const [lines, radial] = [new Float64Array(modes * terms), new Float64Array(modes)];
  return orders.map((values) => {
    const row = new Float64Array(xs.length * thetas.length);
    let isZero = true;
    for (let mode = 0, at = 0; mode < modes; mode++)
      for (let j = 0; j < terms; j++) isZero = (lines[at++] = values[columns[j] + mode]) === 0 && isZero;
    for (let i = 0, at = 0; i < xs.length && !isZero; i++) {
      const { weights, stride, scale } = stencils[i];
      const ofTerms = weights.subarray(inX * stride);
      for (let mode = 0; mode < modes; mode++)
        radial[mode] = scale ** inX * rowTimes(lines, mode * terms, ofTerms, 0, terms);
      for (let k = 0; k < thetas.length; k++) row[at++] = rowTimes(angular, k * modes, radial, 0, modes);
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
