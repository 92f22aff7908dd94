/** Finds every root of a function along a geometry, from samples that are even in the logarithm of the distance. */
import { rootBetween } from "../../core/find-root.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";

import type { Geometry } from "./geometry.js";

/** The distance from the inner end on a logarithmic scale, in which all that happens is spread evenly. */
export const depthOf = (x: number): number => Math.log((x * x) / ((1 - x) * (1 + x)));
export const placeAt = (depth: number): number => 1 / Math.sqrt(1 + Math.exp(-depth));

/** From 10⁸ times the object's size down to 10⁻⁶ of it: in steps of 5 % between 10³ and 10⁻², and of 28 % beyond. */
export const PLACES = [
  ...evenlySpaced(18.5, 7.25, 46),
  ...evenlySpaced(7, -5, 241),
  ...evenlySpaced(-5.25, -14, 36),
].map(placeAt);

/** Those at which a geometry can be trusted. */
export const placesIn = ({ trusted: [from, to] = [0, 1] }: Geometry): number[] =>
  PLACES.filter((x) => x > from && x < to);

export interface Root {
  x: number;
  /** Whether the function is positive on the side of larger x. */
  isRising: boolean;
  /** What the noise leaves of relative error in the radius. */
  error: number;
}

type Sample = [x: number, value: number];

/** The lowest point of a function between two places, by golden sections; or the first that lies below `enough`. */
function lowestBetween(f: (x: number) => number, a: number, b: number, enough = -Infinity): Sample {
  const ratio = (3 - Math.sqrt(5)) / 2;
  const width = Math.abs(b - a);
  let best: Sample = [a + ratio * (b - a), f(a + ratio * (b - a))];
  while (best[1] >= enough && Math.abs(b - a) > Math.sqrt(Number.EPSILON) * width) {
    if (Math.abs(a - best[0]) > Math.abs(b - best[0])) [a, b] = [b, a];
    const x = best[0] + ratio * (b - best[0]);
    if (x === best[0]) break;
    const value = f(x);
    if (value < best[1]) [a, best] = [best[0], [x, value]];
    else b = x;
  }
  return best;
}

/** None if the change of sign is a pole's, or rounding. */
function rootWithin(f: (x: number) => number, noise: number, inner: Sample, outer: Sample): Root[] {
  const x = rootBetween(f, inner, outer, Number.EPSILON * Math.abs(outer[0]));
  const step = (outer[0] - inner[0]) / 1024;
  const [slope, rise] = [(f(x + step) - f(x - step)) / (2 * step), Math.abs(outer[1] - inner[1])];
  // A formula may lose more digits in one place than elsewhere, and a pole changes the sign too.
  const scatter = largest([0, 1, -2, 3].map((k) => f(x + k * 1e-6 * step) - slope * k * 1e-6 * step));
  const [a, b, c, d] = [-24, -8, 8, 24].map((k) => f(x + k * step));
  if (!(scatter + Math.abs(a - d + 3 * (c - b)) < rise / 100)) return [];
  // The noise has a margin of ten. Of two roots that nearly coincide, each is known to the square root of the noise.
  const blur = noise / 10 + 4 * scatter;
  const error = Math.min((2 * blur) / Math.abs(slope * (1 - x * x)), 10 * Math.sqrt(blur));
  return [{ x, isRising: outer[1] > 0, error }];
}

/**
 * The roots from the outside in. A value within `noise` of zero has no sign, and NaN parts the samples around it.
 * Wherever the samples come close to zero and turn back, the turn is searched for a pair of roots.
 */
export function rootsAlong(f: (x: number) => number, noise: number, places: number[]): Root[] {
  const samples: Sample[] = [];
  for (const x of places) {
    const value = f(x);
    if (!(Math.abs(value) <= noise)) samples.push([x, value]);
  }
  const roots: Root[] = [];
  for (let i = 1, outer = samples[0]; i < samples.length; i++) {
    let inner = samples[i];
    const sign = Math.sign(inner[1]);
    const [before, here, after] = [
      sign * samples[i - 1][1],
      sign * inner[1],
      sign * (samples[i + 1]?.[1] ?? NaN),
    ];
    // A parabola through the three falls by less than an eighth of their rise.
    if (here <= before && here < after && here < before + after - 2 * here) {
      const [x, lowest] = lowestBetween((at) => sign * f(at), samples[i - 1][0], samples[i + 1][0], -noise);
      if (lowest < -noise) inner = [x, sign * lowest];
    }
    if (inner[1] * outer[1] < 0) roots.push(...rootWithin(f, noise, inner, outer));
    outer = inner;
  }
  return roots;
}

/** The last value on the side of `from` that has a property, to the last digit. */
export function lastWith(holds: (value: number) => boolean, from: number, to: number): number {
  const least = Number.EPSILON ** 2 * Math.abs(to - from);
  for (let middle = (from + to) / 2; middle !== from && middle !== to; middle = (from + to) / 2) {
    if (holds(middle)) from = middle;
    else to = middle;
    if (Math.abs(to - from) < least) return 0;
  }
  return from;
}
