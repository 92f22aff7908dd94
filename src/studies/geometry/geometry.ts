/**
 * What every observable is written against: a stationary, axisymmetric and circular metric outside a compact object,
 * whether it was solved, summed from a series or given in closed form.
 *
 * The chart is (t, x, θ, φ), in the solution's units. x runs from the inner end at 0, near which it goes as the proper
 * distance, to the outer end at 1. An end at infinity has a radius that goes as 1 / (1 − x).
 */
import type { Complex } from "../../../contract/complex.js";
import { printable } from "../../../contract/input-error.js";
import type { Kernel } from "../../../contract/kernel.js";
import { COMPONENT_AXES, type Components, type Jet, type RadialJet } from "../../../contract/metric.js";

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
  /** The range of x in which it keeps its digits, if it may lose them near an end. */
  trusted?: [from: number, to: number];
  /** The radius of the file's own line element, if it has one. */
  radiusAt?(x: number): number;
  /** Behind the horizon, where that is known. The depth runs from 0 there to 1 at the innermost radius, and the jets are in r. */
  inside?: { at(depth: number, theta: number): Metric; radiusAt(depth: number): number };
  /** The jets along x at a complex x, where the metric is a formula. Cuts are those of the principal branches. */
  continued?(x: Complex, theta: number): Components<RadialJet<Complex>>;
}

/** What is lost in taking two derivatives of a metric, or in a long formula. */
export const LOST_TO_DERIVATIVES = 100;

/** The relative error of what is worked out from a geometry's derivatives. */
export const noiseOf = ({ errorEstimate }: Geometry): number =>
  LOST_TO_DERIVATIVES * Math.max(errorEstimate, Number.EPSILON);

const INNER_ENDS: Record<InnerEnd, string> = {
  horizon: "a black hole",
  throat: "a wormhole",
  centre: "a star",
  singularity: "a naked singularity",
};

const OUTER_ENDS: Record<OuterEnd, string> = {
  flat: "is asymptotically flat",
  ds: "lies inside a cosmological horizon",
  ads: "is anti-de Sitter far away",
  other: "is neither flat, de Sitter nor anti-de Sitter far away",
};

/** As in "a wormhole that is asymptotically flat". */
export const described = ({ inner, outer }: Pick<Geometry, "inner" | "outer">): string =>
  `${INNER_ENDS[inner]} that ${OUTER_ENDS[outer]}`;

/** Why a study can't take a kernel, if that shows before anything is solved. `what` is the study, as in "a shadow". */
export function lackOfGeometry(kernel: Kernel, what: string, far?: "flat"): string | undefined {
  const { spacetime, ends, metricComponents, given } = kernel;
  if (spacetime === null) return `${what} needs a black hole, and this is a plain problem`;
  // Its ends depend on its parameters.
  if (given) return undefined;
  const lack = [
    !(Object.hasOwn(INNER_ENDS, ends[0]) && Object.hasOwn(OUTER_ENDS, ends[1])) && "ends of a known kind",
    far && ends[1] !== far && "an asymptotically flat end",
    metricComponents.some((axes) => !COMPONENT_AXES.some((known) => known.join() === axes.join())) &&
      "a metric whose only cross term is dt dφ",
  ].find(Boolean);
  return lack ? `${what} needs ${lack}, which the ${printable(spacetime)} spacetime doesn't have` : undefined;
}
