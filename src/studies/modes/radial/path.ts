/**
 * The path of the radial coordinate y from the horizon, 0, to infinity, 1: log(y / (1 − y)) = σ + centre + iθ.
 *
 * Far away the radius runs along a ray at the angle θ. There a damped outgoing wave decays, and the branch cut of the
 * spectrum turns away from the modes. The path crosses the real axis at the light ring, σ = 0, since beside it the modes of
 * high l sink into rounding. Growing modes need no turn.
 */
import {
  add,
  complex,
  divide,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";

/** θ = angle (e^σ − 1) / (e^σ + delay). */
export interface Turn {
  angle: number;
  delay: number;
}

export const NO_TURN: Turn = { angle: 0, delay: 1 };

export interface Path extends Turn {
  /** Where σ is zero. */
  centre: number;
  /** The background is a series in t, which runs from 0 to 1 as y does, and is 1/2 at σ + centre = `middle`. */
  middle: number;
}

/** A variable's first and second derivative along y. */
interface Derivatives {
  slope: Complex;
  bend: Complex;
}

export interface Place {
  y: Complex;
  t: number;
  ofSigma: Derivatives;
  ofT: Derivatives;
}

export const tOf = ({ centre, middle }: Path, sigma: number): number =>
  1 / (1 + Math.exp(middle - centre - sigma));
export const sigmaOf = ({ centre, middle }: Path, t: number): number =>
  Math.log(t / (1 - t)) + middle - centre;

export function placeOn(path: Path, sigma: number): Place {
  const t = tOf(path, sigma);
  const tSlope = t * (1 - t);
  const tBend = tSlope * (1 - 2 * t);
  const share = 1 / (1 + path.delay * Math.exp(-sigma));
  const sweep = path.angle * (1 + 1 / path.delay);
  const angle = path.angle - sweep * (1 - share);
  const turning = sweep * share * (1 - share);
  const ratio = scaled(complex(Math.cos(angle), Math.sin(angle)), Math.exp(sigma + path.centre));
  const z = divide(complex(1), add(complex(1), ratio));
  const y = multiply(ratio, z);

  // Along σ, first of the logarithm and then of y.
  const [logSlope, logBend] = [complex(1, turning), complex(0, turning * (1 - 2 * share))];
  const ySlope = multiply(multiply(y, z), logSlope);
  const yBend = add(multiply(multiply(ySlope, logSlope), subtract(z, y)), multiply(multiply(y, z), logBend));
  const slope = divide(complex(1), ySlope);
  const squared = multiply(slope, slope);
  const bend = scaled(multiply(yBend, multiply(squared, slope)), -1);
  const ofT = { slope: scaled(slope, tSlope), bend: add(scaled(bend, tSlope), scaled(squared, tBend)) };
  return { y, t, ofSigma: { slope, bend }, ofT };
}
