/**
 * The path of the radial coordinate y from the horizon, at t = 0, to infinity, at t = 1:
 *
 *     y / (1 − y) = c(t) · t / (1 − t),    with log c linear in t.
 *
 * The left side is the distance from the horizon, in units of the hole's L. So |c| is the distance at which the points
 * lie thickest, and arg c the angle by which the radius is turned into the complex plane. There an outgoing wave
 * decays and an ingoing one grows, so that no polynomial mistakes one for the other.
 */
import {
  add,
  complex,
  modulus,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../../../contract/complex.js";
import { cosineAngles } from "../../../core/grids/polynomials.js";
import { chainRule, product, quotient, type Taylor } from "./derivatives.js";

/** log c at the two ends. */
export interface Contour {
  near: Complex;
  far: Complex;
}

export interface ContourPoint {
  /** 2t − 1, the argument of Chebyshev's polynomials. */
  s: number;
  y: Complex;
  /** ∂y^j = Σₖ chain[j][k] ∂s^k. */
  chain: Complex[][];
}

/** The Chebyshev points in t, from infinity inwards. */
export const placesOf = (count: number): number[] =>
  cosineAngles(count).map((angle) => Math.cos(angle / 2) ** 2);

/** y as a series in s, with so many terms. */
export function radiusAbout({ near, far }: Contour, t: number, terms: number): Taylor {
  const rate = subtract(far, near);
  const { re, im } = add(near, scaled(rate, t));
  const c = [scaled(complex(Math.cos(im), Math.sin(im)), Math.exp(re))];
  for (let k = 1; k < terms; k++) c.push(scaled(multiply(c[k - 1], rate), 1 / (2 * k)));
  const distance = product(c, [complex(t), complex(1 / 2)]);
  const rest = [1 - t, -1 / 2];
  return quotient(
    distance,
    distance.map((part, k) => add(part, complex(rest[k] ?? 0))),
  );
}

/** With the chain rule for derivatives up to this order. */
export function pointsOn(contour: Contour, count: number, order: number): ContourPoint[] {
  return placesOf(count).map((t) => {
    const radius = radiusAbout(contour, t, order + 1);
    return { s: 2 * t - 1, y: radius[0], chain: chainRule(radius) };
  });
}

/** With its points further out by a factor, and its angles multiplied by another. */
export function deformed({ near, far }: Contour, stretch: number, turn: number): Contour {
  const moved = ({ re, im }: Complex): Complex => complex(re + Math.log(stretch), turn * im);
  return { near: moved(near), far: moved(far) };
}

/** What a contour is shaped for, in units of the hole's size. */
export interface Wave {
  /** k, where the field goes as exp(ikr) far away. It is ω unless the field has a mass. */
  number: Complex;
  /** ω − mΩ, the frequency at which it enters the horizon. */
  corotating: Complex;
  /** The hole's size over its L: 1 without spin, and large near extremality, where the horizon has a scale of its own. */
  throat: number;
}

/** The least and the most that a contour on null slices turns far away. More would magnify the background's noise. */
export const NULL_TURN = { least: 0.3, most: 1.1 };
/** On slices that end at spatial infinity the points reach so many lengths 1 / |k|, over which the wave dies away. */
const DECAY_LENGTHS = 5;

const logarithm = (stretch: number, angle: number): Complex => complex(Math.log(stretch), angle);

/**
 * On null slices the wave is divided out. The more it is damped, the more the contour turns, which lowers an overtone's
 * condition number tenfold. In a long throat it does the same for the wave that enters the horizon.
 */
export function nullContour({ number, corotating, throat }: Wave): Contour {
  const damping = Math.min(1, Math.max(0, -number.im));
  const side = damping > 0 && number.re < number.im / 10 ? -1 : 1;
  const far = side * (NULL_TURN.least + (NULL_TURN.most - NULL_TURN.least) * damping);
  const near = (Math.abs(far) * (1 / throat - 1) * corotating.re) / (modulus(corotating) + 2 / throat);
  return { near: logarithm(1.5 * throat ** (1 / 3), near), far: logarithm(1.5 * throat ** (2 / 3), far) };
}

/** Otherwise it takes the direction in which the wave falls fastest, or else the nearest that it may. */
export function tiltedContour({ number, throat }: Wave, mostTurn: number): Contour {
  const angle = Math.max(-mostTurn, Math.min(mostTurn, Math.atan2(number.re, number.im)));
  const stretch = (DECAY_LENGTHS * throat) / modulus(number);
  const near = Math.min(Math.sqrt(stretch), 2 * Math.cbrt(stretch));
  // Beyond a right angle it starts to turn later, since the background is singular at radii such as ±ia.
  const early = angle / 5 - (Math.sign(angle) * Math.max(0, Math.abs(angle) - Math.PI / 2)) / 2;
  return { near: logarithm(near, early), far: logarithm(stretch, angle) };
}
