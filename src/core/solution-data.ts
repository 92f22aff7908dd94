/** A solution as plain data, for a file or another thread, and back. */
import {
  restored,
  restoredGrid,
  stored,
  storedGrid,
  type StoredApproximation,
  type StoredGrid,
} from "./grids/stored.js";
import type { Report } from "./solver/report.js";
import { solutionOf, type Solution } from "./solver/solution.js";
import type { Theory } from "./theory.js";

export interface SolutionData extends Report, StoredApproximation {
  seedGrid: StoredGrid;
}

export const dataOf = (solution: Solution): SolutionData => ({
  ...solution.toJSON(),
  seedGrid: storedGrid(solution.seedGrid),
  ...stored(solution.theory.kernel, solution.approximation),
});

/** Undefined if the data doesn't fit the theory. */
export function solutionFrom(theory: Theory, data: SolutionData): Solution | undefined {
  const { unknowns, grid, fields, seedGrid, ...report } = data;
  const approximation = restored(theory.kernel, { unknowns, grid, fields }, report.parameters);
  const seed = restoredGrid(theory.kernel, seedGrid);
  return approximation && seed && solutionOf(theory, report, approximation, seed);
}
