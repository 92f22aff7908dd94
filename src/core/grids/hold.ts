/** Finds a grid along one coordinate that can hold given functions. Newton's method is lost on one that can't. */
import { refineUntil } from "../refinement.js";
import type { Assessment, Discretisation } from "./discretisation.js";
import type { Approximation, Grid } from "./grid.js";
import { fieldDistance, transfer } from "./transfer.js";

/** Functions with a jump or a cusp are never held, and Newton's method will smooth them. */
export const GUESS_ROUNDS = 8;
/** Beyond so many unknowns each further grid takes seconds, and is worth it only for the solution itself. */
export const MANY_UNKNOWNS = 10_000;

export function held(
  discretisation: Discretisation,
  sampleOn: (grid: Grid) => Approximation,
  first: Grid,
  accuracy: number,
): Approximation {
  const assessedOn = (grid: Grid): Assessment & { sampled: Approximation } => {
    const sampled = sampleOn(grid);
    const assessment = discretisation.assess(sampled, () => {
      const finer = sampleOn(discretisation.finer(grid));
      return fieldDistance(finer, transfer(sampled, finer.grid).values);
    });
    return { ...assessment, sampled };
  };
  return refineUntil(assessedOn(first), {
    missOf: ({ error }) => error / accuracy || 0,
    finer({ improved }) {
      const grid = improved(accuracy);
      return grid.size > MANY_UNKNOWNS ? undefined : assessedOn(grid);
    },
    mostRounds: GUESS_ROUNDS,
  }).last.sampled;
}
