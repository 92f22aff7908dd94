/** Takes one mode to finer grids until it is as accurate as was asked for, or as it will get. */
import { distance, modulus } from "../../../../contract/complex.js";
import { complexVector, setEntry, type ComplexVector } from "../complex/matrix.js";
import { refinedPair, type Eigenpair } from "../eigenpair.js";
import type { RadialSystem } from "./collocation.js";
import { resized } from "./contour.js";
import { SIZES, type Grids } from "./grids.js";
import { MOST_REFINED, ROUNDING, SAFETY } from "./thresholds.js";

/** An eigenpair on the grid of some level. */
export interface Estimate extends Eigenpair {
  level: number;
  /** From its change since the level before, the residual of all the equations, and rounding. */
  error: number;
}

/** So many levels in a row that gain nothing show that rounding has the upper hand. */
const MOST_IDLE_LEVELS = 2;
/** If the next level is worse, the best one's small difference may be chance, and its estimate grows by up to this. */
const NOISE_GROWTH = 10;

export const hasLevel = ({ functions }: RadialSystem, level: number, most = MOST_REFINED): boolean =>
  level < SIZES.length && functions.length * SIZES[level] <= most;

/** Constants in no particular ratio. A vector with fine detail in it would lead to a false one. */
export function smoothVector({ functions }: RadialSystem, level: number): ComplexVector {
  const vector = complexVector(functions.length * SIZES[level]);
  functions.forEach((_, i) => setEntry(vector, i * SIZES[level], { re: 1 / (i + 1), im: 0.3 * i }));
  return vector;
}

/** The same pair on another level. It gives up beyond `reach` of where it began. */
export function onLevel(
  grids: Grids,
  system: RadialSystem,
  { omega, vector }: Eigenpair,
  level: number,
  reach = Infinity,
): Estimate {
  const start = { omega, vector: resized(vector, system.functions.length, SIZES[level]) };
  const rounding = ROUNDING * Math.max(1, modulus(omega));
  const pair = refinedPair(grids.pencil(system, level), start, rounding / 10, reach);
  const error = SAFETY * (distance(pair.omega, omega) + pair.lastStep) + pair.residual + rounding;
  return { omega: pair.omega, vector: pair.vector, level, error: Number.isNaN(error) ? Infinity : error };
}

export function converged(grids: Grids, system: RadialSystem, start: Estimate, tolerance: number): Estimate {
  let best = start;
  for (let latest = start; best.error > tolerance && hasLevel(system, latest.level + 1);) {
    if (latest.level >= best.level + MOST_IDLE_LEVELS) break;
    latest = onLevel(grids, system, latest, latest.level + 1, modulus(start.omega));
    if (latest.error < best.error) best = latest;
    else if (latest.level === best.level + 1)
      best = { ...best, error: Math.max(best.error, Math.min(latest.error, NOISE_GROWTH * best.error)) };
  }
  return best;
}
