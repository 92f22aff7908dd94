/**
 * Chooses the stretch of a radial series. The fields may vary in a thin layer next to either end, and the
 * right stretch shares the points between both ends.
 */
import { MARGIN, ROUNDING, SLIGHT } from "../precision.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import { decaysOn, type Decay } from "./decay.js";
import type { Approximation } from "./grid.js";
import { transfer } from "./transfer.js";

/** Near the best stretch, one such step changes the number of terms by a twentieth. */
const STEPS_IN_OCTAVE = 3;
/** The higher angular modes are smaller, and vary on the same scales. */
const LEADING_MODES = 3;
/** A term that happens to be small makes a false optimum, which is seldom wider than this. */
const MOST_MISSES = 2;

/** The degree from which all terms lie below a level, with a fraction so that it varies smoothly. */
function degreeBelow({ sizes, tail }: Decay, level: number): number {
  // A series that never gets there is the better the nearer it comes.
  if (tail > level) return sizes.length + Math.log(tail / level);
  const last = sizes.findLastIndex((size) => size > level);
  if (last < 0) return 0;
  const next = Math.max(...sizes.subarray(last + 1), Number.MIN_VALUE);
  return last + Math.log(sizes[last] / level) / Math.log(sizes[last] / next);
}

export interface Stretched {
  stretch: number;
  /** From this degree on, the terms lie below the level. */
  degree: number;
  level: number;
  /** How many terms it takes to fall from one size to another, if the decay stays geometric. */
  termsBetween(from: number, to: number): number;
}

function expandedWith(solution: Approximation, stretch: number, level: number): Stretched {
  const { grid } = solution;
  const { breaks, counts } = grid.axis as ChebyshevAxis;
  const trial = grid.withAxis(
    new ChebyshevAxis(breaks, counts, stretch),
    Math.min(grid.modes, LEADING_MODES),
  );
  const { radial } = decaysOn(transfer(solution, trial), 0);
  const halfway = Math.sqrt(level);
  const degree = degreeBelow(radial, level);
  // The first terms often fall faster than the rest, or not at all; the later half tells the rate.
  const laterTerms = Math.max(degree - degreeBelow(radial, halfway), degree / 3);
  return {
    stretch,
    degree,
    level,
    termsBetween: (from, to) => (laterTerms * Math.log(to / from)) / Math.log(halfway),
  };
}

/** The stretch under which the terms fall soonest to the `trusted` level, below which they are the grid's own error. */
export function bestStretch(solution: Approximation, trusted: number): Stretched {
  const { stretch } = solution.grid.axis as ChebyshevAxis;
  // Terms tell of the decay once they are past their first wiggles, and until they sink into rounding.
  const level = Math.min(Math.max(trusted, ROUNDING / MARGIN), SLIGHT);
  const power = Math.round(Math.log2(stretch) * STEPS_IN_OCTAVE);
  const unchanged = expandedWith(solution, stretch, level);
  let best = unchanged;
  for (const direction of [1, -1]) {
    // The series is expanded anew on its own points, which can't speak for a very different stretch.
    for (let steps = 1, misses = 0; steps <= 2 * STEPS_IN_OCTAVE && misses < MOST_MISSES; steps++) {
      const next = expandedWith(solution, 2 ** ((power + direction * steps) / STEPS_IN_OCTAVE), level);
      [best, misses] = next.degree < best.degree ? [next, 0] : [best, misses + 1];
    }
    // A new stretch must save some terms, lest rounding decide.
    if (best.degree < (1 - 2 * SLIGHT) * unchanged.degree) return best;
  }
  return unchanged;
}
