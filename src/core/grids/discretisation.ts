import type { Approximation, Grid } from "./grid.js";

/** What finite differences and spectral collocation have in common. Neither knows any physics. */
export interface Discretisation {
  /** The grids to try a first guess on, the cheapest first. */
  firstGrids(domain: { from: number; to: number }[], orders: number[]): Iterable<Grid>;
  /** A grid that is better everywhere, against which a solution is checked. */
  finer(grid: Grid): Grid;
  /** A grid that sees a feature of this width at x. */
  focused(grid: Grid, x: number, width: number): Grid;
  /** `errorBy` measures how far the solution would move if its derivatives were taken on another grid of the same size. */
  assess(solution: Approximation, errorBy: (sharper: Grid) => number): Assessment;
  /** The most unknowns that a grid of this kind may have. */
  largestSize(grid: Grid): number;
}

export interface Assessment {
  /** What the solution itself says of its error. */
  error: number;
  /** A grid on which that should fall to the target. */
  improved(target: number): Grid;
}
