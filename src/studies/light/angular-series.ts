/**
 * A metric as the tables of light hold it: in the geometry's unit, and in the variables y = x² and s = cos 2θ, in which
 * it is smooth from the horizon to infinity and from pole to pole.
 */
import { COMPONENTS } from "../../../contract/metric.js";
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";
import { largest } from "../../core/linear/vectors.js";
import type { Geometry } from "../geometry/geometry.js";

/** The power of length in each component. */
export const DIMENSIONS = [0, 1, 2, 2, 2];

export function componentsAt(geometry: Geometry, y: number, theta: number): number[] {
  const metric = geometry.at(Math.sqrt(y), theta);
  return COMPONENTS.map((name, i) => metric[name].value / geometry.unit ** DIMENSIONS[i]);
}

/** No table is made finer than rounding allows, nor much finer than the solution is right. */
export const tableTolerance = ({ errorEstimate }: Geometry): number =>
  Math.max(1e-13, Math.min(errorEstimate, 1e-6) / 100);

const ANGLE_COUNTS = [4, 8, 12, 16, 24, 32];

export type Functions = (y: number, theta: number) => number[];

function seriesOver(functions: Functions, y: number, count: number): Float64Array[] {
  const samples = cosineAngles(count).map((angle) => functions(y, angle / 2));
  return samples[0].map((_, f) => cosineSeries(Float64Array.from(samples, (sample) => sample[f])));
}

/** Functions as Chebyshev series in s, with as many terms as the tolerance needs. */
export function angularSeries(functions: Functions, tolerance: number): (y: number) => Float64Array[] {
  // The dependence on θ is strongest near the horizon.
  const suffices = (count: number): boolean =>
    [0.05, 0.3, 0.7].every((y) =>
      seriesOver(functions, y, count).every(
        (series) => largest(series, count - 2) <= tolerance * Math.max(1, largest(series)),
      ),
    );
  const count = ANGLE_COUNTS.find(suffices) ?? ANGLE_COUNTS[ANGLE_COUNTS.length - 1];
  return (y) => seriesOver(functions, y, count);
}
