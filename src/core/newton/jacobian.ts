/** The linearised discrete equations, as Newton's method and continuation see them: an operator, and no matrix. */
import type { Site } from "../grids/grid.js";
import { MARGIN, ROUNDING } from "../precision.js";

/** The relative error of a solve that stands in for a direct one. */
export const FULL_ACCURACY = MARGIN * ROUNDING;

/** Its rows are scaled to order one. Its columns are the grid's numbers, and then the constants that are solved for. */
export interface Jacobian {
  readonly size: number;
  times(x: Float64Array): Float64Array;
  /** J⁻¹ b, to about this relative error or better; not finite if J is singular. */
  solve(b: Float64Array, accuracy?: number): Float64Array;
  /** A cheap linear approximation to J⁻¹ b. */
  precondition(b: Float64Array): Float64Array;
}

/** A Jacobian that is filled in row by row, from `begin` to `finish`. */
export interface WritableJacobian extends Jacobian {
  begin(): void;
  /** A row of a part of the kernel at a site. Its derivatives by the jets stand in `byJets`, from `at` on. */
  setLocalRow(row: number, site: Site, byJets: Float64Array, at: number, byFree: Float64Array): void;
  setFullRow(row: number, entries: Float64Array): void;
  /** Scales the rows, and writes the factors to `scales`. Each free constant counts in its unit. */
  finish(scales: Float64Array, units: Float64Array): void;
}
