/**
 * The angular bases, both regular on the axis: cos 2jθ for a field that is even about the equator, and cos (2j + 1)θ
 * for one that is odd. One mode is a sphere.
 */
import { EQUATOR } from "../../../contract/kernel.js";
import { memoised } from "./axis.js";
import { cosineAngles, cosineSeries, gaussLegendre } from "./polynomials.js";

export type Parity = "even" | "odd";

/** For each parity, the modes at θ, then their first derivatives, then their second. */
export interface Angle extends Record<Parity, Float64Array> {
  theta: number;
}

/** Moves an angle to another θ. Each cos kθ and sin kθ comes from the one before, by a rotation. */
export function turnTo(angle: Angle, theta: number): Angle {
  const modes = angle.even.length / 3;
  const stepCos = Math.cos(theta);
  const stepSin = Math.sin(theta);
  angle.theta = theta;
  for (let k = 0, cos = 1, sin = 0; k < 2 * modes; k++) {
    const weights = k % 2 ? angle.odd : angle.even;
    const mode = k >> 1;
    weights[mode] = cos;
    weights[modes + mode] = -k * sin;
    weights[2 * modes + mode] = -k * k * cos;
    const turned = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = turned;
  }
  return angle;
}

export const angleAt = (modes: number, theta: number): Angle =>
  turnTo({ theta, even: new Float64Array(3 * modes), odd: new Float64Array(3 * modes) }, theta);

export const equator = memoised((modes) => angleAt(modes, EQUATOR));

export const collocationAngles = memoised((modes) =>
  modes === 1 ? [equator(1)] : cosineAngles(modes).map((angle) => angleAt(modes, angle / 2)),
);

/** The modes of the function that has these values at the collocation angles. */
export function angularSeries(samples: Float64Array, parity: Parity): Float64Array {
  const modes = samples.length;
  if (modes === 1) return samples;
  if (parity === "even") return cosineSeries(samples);
  const angles = collocationAngles(modes);
  return samples.map(
    (_, j) => (2 / modes) * angles.reduce((sum, { odd }, i) => sum + samples[i] * odd[j], 0),
  );
}

export type AngularRule = { angle: Angle; weight: number }[];

/** An integrand is not linear in the fields, so it has finer detail than they do. */
const SPARE_RULE_POINTS = 12;

/** A rule for the mean over the northern hemisphere. It is Gaussian in θ, so that integrands may hold 1/sin θ. */
export const hemisphereRule = memoised((modes): AngularRule => {
  if (modes === 1) return [{ angle: equator(1), weight: 1 }];
  const { points, weights } = gaussLegendre(2 * modes + SPARE_RULE_POINTS);
  return points.map((t, i) => {
    const theta = (EQUATOR * (1 + t)) / 2;
    return { angle: angleAt(modes, theta), weight: (weights[i] * Math.sin(theta) * EQUATOR) / 2 };
  });
});

/** The same over both hemispheres, for integrands that need not be even. */
export const sphereRule = memoised((modes): AngularRule =>
  hemisphereRule(modes).flatMap(({ angle, weight }) => [
    { angle, weight: weight / 2 },
    { angle: angleAt(modes, Math.PI - angle.theta), weight: weight / 2 },
  ]),
);
