/** What the decay of a series' coefficients says of its error. */
import { largest } from "../linear/vectors.js";
import { LAST_BITS } from "../precision.js";
import type { ChebyshevAxis } from "./chebyshev-axis.js";
import type { Approximation } from "./grid.js";

/** The last coefficient alone may vanish by symmetry or by chance. */
export const RADIAL_TAIL = 3;

export interface Decay {
  /** Of each term. */
  sizes: Float64Array;
  tail: number;
  /** How many more terms would bring the tail down to the target. */
  shortfall(target: number): number;
}

/** Takes the decay to be geometric, at the rate of the later half of the terms. */
export function decayOf(sizes: Float64Array, tailLength: number): Decay {
  const tailStart = sizes.length - tailLength;
  const middle = Math.max(1, tailStart >> 1);
  const tail = largest(sizes, tailStart);
  const rate = Math.log(largest(sizes, middle) / tail) / (tailStart - middle);
  return {
    sizes,
    tail,
    shortfall: (target) => (tail <= target ? 0 : Math.ceil(Math.log(tail / target) / (rate || 1e-9))),
  };
}

/** One field on one element. Its coefficient of degree i in the angular mode j is at start + i · modes + j. */
export interface Series {
  start: number;
  count: number;
  /** The least that the field can be on the element, or 1: what its errors are relative to. */
  scale: number;
  noise: number;
}

export function seriesOn({ grid, values }: Approximation, element: number): Series[] {
  const axis = grid.axis as ChebyshevAxis;
  return grid.orders.map((order, field) => {
    const start = grid.columns[field][axis.firstOf(order, element)];
    const count = axis.counts[element] + order;
    const mean = Math.abs(values[start]);
    let swing = 0;
    for (let i = 1; i < count; i++) swing += Math.abs(values[start + i * grid.modes]);
    return { start, count, scale: Math.max(1, mean - swing), noise: (LAST_BITS / 2) * (mean + swing) };
  });
}

/** The decay of the largest coefficient of any field, by degree in x and by angular mode. */
export function decaysOn(solution: Approximation, element: number): { radial: Decay; angular: Decay } {
  const { grid, values } = solution;
  const { modes } = grid;
  const byDegree = new Float64Array((grid.axis as ChebyshevAxis).counts[element] + 2);
  const byMode = new Float64Array(modes);
  for (const { start, count, scale, noise } of seriesOn(solution, element)) {
    // Fields of lower order have fewer terms, and are aligned at their last.
    const shift = byDegree.length - count;
    for (let i = 0; i < count; i++) {
      for (let mode = 0; mode < modes; mode++) {
        const size = (Math.abs(values[start + i * modes + mode]) - noise) / scale;
        if (size > byDegree[i + shift]) byDegree[i + shift] = size;
        if (size > byMode[mode]) byMode[mode] = size;
      }
    }
  }
  return { radial: decayOf(byDegree, RADIAL_TAIL), angular: decayOf(byMode, 1) };
}
