/** Finds the shadow's edge along one line of the screen, between a ray that falls and one that escapes. */
import { FURTHEST_ORBIT } from "./orbits.js";
import type { Ray } from "./ray.js";

export type ScreenPoint = [a: number, b: number];

interface Shot {
  radius: number;
  time: number;
  partingRate: number;
}

/** A bracket widens by this factor. After so many guesses within one, the search only bisects, which always ends. */
const SEARCH = { widening: 8, guesses: 12 };

/**
 * A ray that misses the edge by δ lingers for a time −log(δ) / γ, so two on the same side tell where the edge is. That
 * gains two digits a ray where bisection gains a third of one.
 */
function extrapolated(shots: Shot[]): number {
  if (shots.length < 2) return NaN;
  const [far, near] = shots.slice(-2);
  const ratio = Math.exp(-near.partingRate * (near.time - far.time));
  return (near.radius - ratio * far.radius) / (1 - ratio);
}

export class EdgeFinder {
  /** Rays that neither fell nor escaped. */
  lost = 0;

  /** `precision` is half the width to which an edge is bracketed. */
  constructor(
    readonly ray: Ray,
    private readonly centre: ScreenPoint,
    readonly precision: number,
  ) {}

  pointAt(angle: number, radius: number): ScreenPoint {
    return [this.centre[0] + radius * Math.cos(angle), this.centre[1] + radius * Math.sin(angle)];
  }

  isDark(angle: number, radius: number): boolean {
    const fate = this.ray.aim(...this.pointAt(angle, radius)).follow();
    if (fate === "lost") this.lost++;
    return fate !== "sky";
  }

  /** The distance from the centre to an edge, which is expected within `doubt` of `guess`. NaN if there is none. */
  radiusAt(angle: number, guess: number, doubt: number): number {
    const { ray, precision } = this;
    const [dark, bright]: Shot[][] = [[], []];
    let latest = dark;
    const shoot = (radius: number): void => {
      latest = this.isDark(angle, radius) ? dark : bright;
      latest.push({ radius, time: ray.time, partingRate: ray.partingRate() });
    };
    const inner = (): number => dark.at(-1)?.radius ?? -Infinity;
    const outer = (): number => bright.at(-1)?.radius ?? Infinity;

    let reach = Math.max(doubt, 0.99 * precision);
    shoot(Math.max(0, guess - reach));
    for (; dark.length === 0; shoot(Math.max(0, guess - (reach *= SEARCH.widening))))
      if (outer() === 0) return NaN;
    for (; bright.length === 0; reach *= SEARCH.widening) {
      if (inner() > FURTHEST_ORBIT) return NaN;
      shoot(guess + reach);
    }
    for (let guesses = 0; outer() - inner() > 2 * precision; guesses++) {
      const edge = [latest, latest === dark ? bright : dark]
        .map(extrapolated)
        .find((radius) => guesses < SEARCH.guesses && radius > inner() && radius < outer());
      if (edge === undefined) shoot((inner() + outer()) / 2);
      // Just past the edge, on the side whose ray is further off, so that the bracket closes.
      else shoot(edge + (edge - inner() < outer() - edge ? 0.9 : -0.9) * precision);
    }
    return (inner() + outer()) / 2;
  }
}
