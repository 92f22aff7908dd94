/** The angular basis cos 2jθ, which is regular on the axis and even about the equator. One mode is a sphere. */
import { memoised } from "./axis.js";
import { cosineAngles, gaussLegendre } from "./polynomials.js";

export const EQUATOR = Math.PI / 2;

export interface Angle {
  theta: number;
  /** The modes at θ, then their first derivatives, then their second. */
  weights: Float64Array;
}

export function angleAt(modes: number, theta: number): Angle {
  const weights = new Float64Array(3 * modes);
  for (let j = 0; j < modes; j++) {
    weights[j] = Math.cos(2 * j * theta);
    weights[modes + j] = -2 * j * Math.sin(2 * j * theta);
    weights[2 * modes + j] = -4 * j * j * weights[j];
  }
  return { theta, weights };
}

export const equator = memoised((modes) => angleAt(modes, EQUATOR));

export const collocationAngles = memoised((modes) =>
  modes === 1 ? [equator(1)] : cosineAngles(modes).map((angle) => angleAt(modes, angle / 2)),
);

/** A rule for the mean over the sphere. It is Gaussian in θ, so that integrands may hold 1/sin θ. */
export const sphereRule = memoised((modes): { angle: Angle; weight: number }[] => {
  if (modes === 1) return [{ angle: equator(1), weight: 1 }];
  const { points, weights } = gaussLegendre(2 * modes + 12);
  return points.map((t, i) => {
    const theta = (EQUATOR * (1 + t)) / 2;
    return { angle: angleAt(modes, theta), weight: (weights[i] * Math.sin(theta) * EQUATOR) / 2 };
  });
});
