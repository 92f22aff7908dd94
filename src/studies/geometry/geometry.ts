/**
 * What every observable is written against: a stationary, axisymmetric and circular metric outside a compact object,
 * whether it was solved, summed from a series or given in closed form.
 *
 * The chart is (t, x, θ, φ), in the solution's units. x runs from the inner end at 0, near which it goes as the proper
 * distance, to the outer end at 1. An end at infinity has a radius that goes as 1 / (1 − x).
 */
import type { Components, Jet } from "../../../contract/metric.js";

export type InnerEnd = "horizon" | "throat" | "centre" | "singularity";
/** `ds` is a cosmological horizon, and `other` an infinity of no kind that we know, as with a deficit angle. */
export type OuterEnd = "flat" | "ds" | "ads" | "other";

/** The components, each with its derivatives up to the second. */
export type Metric = Components<Jet>;

export interface Geometry {
  inner: InnerEnd;
  outer: OuterEnd;
  /** Static and spherical. All others are symmetric about the equator. */
  isSpherical: boolean;
  /** NaN where there is none. */
  mass: number;
  /** J / M² */
  spin: number;
  /** The length in which a picture is measured: the mass if that is positive, and else the object's size. */
  unit: number;
  /** The relative error of the components. */
  errorEstimate: number;
  /** For 0 < x < 1. A throat's other side lies at negative x, if the chart reaches it. */
  at(x: number, theta: number): Metric;
  /** The radius of the file's own line element, if it has one. */
  radiusAt?(x: number): number;
}

/** What is lost in taking two derivatives of a metric, or in a long formula. */
export const LOST_TO_DERIVATIVES = 100;

/** The relative error of what is worked out from a geometry's derivatives. */
export const noiseOf = ({ errorEstimate }: Geometry): number =>
  LOST_TO_DERIVATIVES * Math.max(errorEstimate, Number.EPSILON);
