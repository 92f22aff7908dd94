/** Finds every root of a function along a geometry, from samples that are even in the logarithm of the distance. */
import { rootBetween } from "../../core/find-root.js";
import { evenlySpaced } from "../../core/linear/vectors.js";

/** The distance from the inner end on a logarithmic scale, in which all that happens is spread evenly. */
export const depthOf = (x: number): number => Math.log((x * x) / ((1 - x) * (1 + x)));
export const placeAt = (depth: number): number => 1 / Math.sqrt(1 + Math.exp(-depth));

/** From 10⁸ times the object's size down to 10⁻⁶ of it, in steps of 5 %. */
export const PLACES = evenlySpaced(18.5, -14, 651).map(placeAt);

export interface Root {
  x: number;
  /** Whether the function is positive on the side of larger x. */
  isRising: boolean;
}

type Sample = [x: number, value: number];

/** The lowest point of a function between two places, by golden sections; or the first that lies below `enough`. */
export function lowestBetween(f: (x: number) => number, a: number, b: number, enough = -Infinity): Sample {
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

/**
 * The roots from the outside in. A value within `noise` of zero has no sign, and NaN parts the samples around it.
 * Wherever the samples come close to zero and turn back, the turn is searched for a pair of roots.
 */
export function rootsAlong(f: (x: number) => number, noise: number, places = PLACES): Root[] {
  const samples = places.map((x): Sample => [x, f(x)]).filter(([, value]) => !(Math.abs(value) <= noise));
  const withTurns = samples.flatMap((sample, i): Sample[] => {
    if (i === 0 || i === samples.length - 1) return [sample];
    const sign = Math.sign(sample[1]);
    const [before, here, after] = [samples[i - 1], sample, samples[i + 1]].map(([, value]) => sign * value);
    // A parabola through the three falls by less than an eighth of their rise.
    if (!(here <= before && here < after && here < before + after - 2 * here)) return [sample];
    const [x, lowest] = lowestBetween((at) => sign * f(at), samples[i - 1][0], samples[i + 1][0], -noise);
    return [lowest < -noise ? [x, sign * lowest] : sample];
  });
  return withTurns.slice(1).flatMap((inner, i) => {
    const outer = withTurns[i];
    if (!(inner[1] * outer[1] < 0)) return [];
    const x = rootBetween(f, inner, outer, Number.EPSILON * Math.abs(outer[0]));
    // A pole changes the sign too.
    const isRoot = Math.abs(f(x)) <= Math.max(Math.abs(inner[1]), Math.abs(outer[1])) / 2;
    return isRoot ? { x, isRising: outer[1] > 0 } : [];
  });
}
