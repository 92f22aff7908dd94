/** Counts the modes that grow, in rings about ω = 0: outwards beyond every potential, and inwards until nothing is left. */
import { complex, modulus } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Counter, Zero } from "./counter.js";
import { edgesOf, logSizeOf } from "./jost.js";
import { RING_RATIO, type Plane } from "./plane.js";
import { RESOLUTIONS } from "./radial-problem.js";

export interface Rings {
  /** Their edge dips below the real axis, so some may be damped. They include mirror images. */
  zeros: Zero[];
  /** The zero below the rings that made them go further in, if one did. Its sign decides the verdict too. */
  dampedSlowly: Zero[];
  /** The radii of the rings, rising, each with the least level that can count within it. */
  radii: { radius: number; level: number }[];
  /** False if a zero lies within the innermost, too near to ω = 0 to tell whether it grows. */
  isGapEmpty: boolean;
  /** Why they couldn't all be counted. Those in `zeros` exist all the same. */
  failure: string | null;
}

/** The innermost ring that is always counted. */
const FIRST_RING = -3;
/** D tends to a constant at ω = 0. With a zero in the gap it goes across the innermost ring as a power of 0.66 or more. */
const MOST_EXCESS = 0.3;
/** A zero that is slower than this many times a level's tails is noise on that level. */
const LEAST_RESOLVED = 30;
/** The static solutions hold out to about this share of 1 / |ω|. */
const NEAR_ZONE = 0.1;
/** No noise stops D from falling at a larger |ω| than this. */
const ABOVE_NOISE = 1e-5;
const FINEST_LEVEL = 3;

/** The power of ω that D goes as, in orthonormal bases, between two radii on the imaginary axis. */
function powerOf(counter: Counter, inner: number, outer: number, level: number): number {
  const samples = [inner, outer].map((radius) => counter.sampleAt(complex(0, radius), level));
  const nearZone = Math.max(1, Math.floor(Math.log(NEAR_ZONE / outer)));
  const [horizon, far] = [0, 1].map((end) => Math.min(...samples.map((sample) => edgesOf(sample)[end])));
  const edges = [horizon, Math.min(nearZone, far)];
  return (logSizeOf(samples[1], edges) - logSizeOf(samples[0], edges)) / Math.log(outer / inner);
}

/** `trivialZeros` lie at ω = 0 itself. */
export function countRings(counter: Counter, plane: Plane, trivialZeros: number): Rings {
  const [zeros, dampedSlowly]: Zero[][] = [[], []];
  const radii = [{ radius: plane.radius(FIRST_RING), level: 0 }];
  const countRing = (inner: number, outer: number, level: number): number =>
    plane.ring(inner, outer).reduce((count, cell) => {
      const found = counter.zerosIn(cell, level);
      zeros.push(...found);
      return count + found.length;
    }, 0);

  const isGapEmpty = attempt(() => {
    for (let k = FIRST_RING, isEmpty = false; k <= plane.lastRing || !isEmpty; k++) {
      isEmpty = countRing(plane.radius(k), plane.radius(k + 1), 0) === 0;
      radii.push({ radius: plane.radius(k + 1), level: 0 });
    }
    while (
      !(powerOf(counter, radii[0].radius, radii[1].radius, radii[0].level) < trivialZeros + MOST_EXCESS)
    ) {
      const radius = radii[0].radius / RING_RATIO;
      const level = RESOLUTIONS.findIndex(({ tail }) => LEAST_RESOLVED * tail < radius);
      if (level < 0 || level > FINEST_LEVEL) return false;
      countRing(radius, radii[0].radius, level);
      radii.unshift({ radius, level });
    }
    // D fell towards a slow zero, and has stopped. If no ring holds that, it is damped, unless noise stopped D.
    const [{ radius, level }, first] = [radii[0], plane.radius(FIRST_RING)];
    const reach = RING_RATIO ** 2 * first;
    if (radius === first || zeros.some(({ omega }) => modulus(omega) < reach)) return true;
    const slow = counter.nearestTo(complex(0, RING_RATIO * radius), level, reach, [], radius / 100);
    if (slow && slow.omega.im < 0) dampedSlowly.push(slow);
    return dampedSlowly.length > 0 || radius > ABOVE_NOISE;
  });
  const failure = isGapEmpty instanceof NoSolution ? isGapEmpty.message : null;
  return { zeros, dampedSlowly, radii, isGapEmpty: isGapEmpty === true, failure };
}
