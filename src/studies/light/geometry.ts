/**
 * A circular metric, as the study of light sees it: in units of the mass, and in the variables y = x² and s = cos 2θ,
 * in which it is smooth from the horizon to infinity and from pole to pole.
 */
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";
import { largest } from "../../core/linear/vectors.js";

/** The places of the components, in the chart (t, x, θ, φ). */
export const [TT, T_PHI, XX, THETA_THETA, PHI_PHI] = [0, 1, 2, 3, 4];

export interface Geometry {
  /** In the solution's units. */
  mass: number;
  /** J / M² */
  spin: number;
  /** The relative error of the components. */
  errorEstimate: number;
  componentsAt(x: number, theta: number): number[];
}

/** No table is made finer than rounding allows, nor much finer than the solution is right. */
export const tableTolerance = ({ errorEstimate }: Geometry): number =>
  Math.max(1e-13, Math.min(errorEstimate, 1e-6) / 100);

const ANGLE_COUNTS = [4, 8, 12, 16, 24, 32];
/** Where the dependence on θ is judged. It is strongest near the horizon. */
const PROBED_YS = [0.05, 0.3, 0.7];

export type Functions = (y: number, theta: number) => number[];

function seriesOver(functions: Functions, y: number, count: number): Float64Array[] {
  const samples = cosineAngles(count).map((angle) => functions(y, angle / 2));
  return samples[0].map((_, f) => cosineSeries(Float64Array.from(samples, (sample) => sample[f])));
}

/** Functions as Chebyshev series in s, with as many terms as the tolerance needs. */
export function angularSeries(functions: Functions, tolerance: number): (y: number) => Float64Array[] {
  const suffices = (count: number): boolean =>
    PROBED_YS.every((y) =>
      seriesOver(functions, y, count).every(
        (series) => largest(series, count - 2) <= tolerance * Math.max(1, largest(series)),
      ),
    );
  const count = ANGLE_COUNTS.find(suffices) ?? ANGLE_COUNTS[ANGLE_COUNTS.length - 1];
  return (y) => seriesOver(functions, y, count);
}
