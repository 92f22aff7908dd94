/** Finds a grid along one coordinate that can hold given functions. Newton's method is lost on one that can't. */
import type { Discretisation } from "./discretisation.js";
import type { Approximation, Grid } from "./grid.js";
import { fieldDistance, transfer } from "./transfer.js";

/** A guess is seldom better than this itself. */
export const GUESS_ACCURACY = 1e-3;
/** Functions with a jump or a cusp are never held, and Newton's method will smooth them. */
const MOST_ROUNDS = 8;
const MOST_UNKNOWNS = 10_000;

export function held(
  discretisation: Discretisation,
  sampleOn: (grid: Grid) => Approximation,
  first: Grid,
  accuracy: number,
): Approximation {
  let sampled = sampleOn(first);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { grid } = sampled;
    const { error, improved } = discretisation.assess(sampled, () => {
      const finer = sampleOn(discretisation.finer(grid));
      return fieldDistance(finer, transfer(sampled, finer.grid).values);
    });
    const better = error > accuracy ? improved(accuracy) : grid;
    if (better === grid || better.size > MOST_UNKNOWNS) break;
    sampled = sampleOn(better);
  }
  return sampled;
}
