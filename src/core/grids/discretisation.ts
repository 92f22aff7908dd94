/** A discretisation knows no physics, and carries its whole policy: the solver never asks which one it has. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Damping } from "../newton/relaxed-newton.js";
import type { Approximation, Grid } from "./grid.js";

export interface Discretisation {
  readonly policy: Policy;

  /** The grids to try a first guess on, the cheapest first. */
  firstGrids(kernel: Kernel): Iterable<Grid>;
  /** The first guess on the `rung`-th of those grids, or on a better one if that can't hold it. */
  placeGuess(guessOn: (grid: Grid) => Approximation, grid: Grid, rung: number): Approximation;
  /** A grid with less rounding than the first, for a solution so smooth that it needs no more. */
  coarsest?(kernel: Kernel): Grid;

  /** `errorBy` measures how far the solution would move if its derivatives were taken on another grid of the same size. */
  assess(solution: Approximation, errorBy: (sharper: Grid) => number): Assessment;
  /** A grid that is better everywhere, against which a solution is checked. */
  finer(grid: Grid): Grid;
  /** A grid that sees a feature of this width at x. */
  focused(grid: Grid, x: number, width: number): Grid;
  /** A grid whose pieces meet at each of these places, if it has pieces; undefined if they already do. */
  jointed?(grid: Grid, places: number[]): Grid | undefined;
  /** A grid that closes in on each end at which the solution is singular; undefined if it is at neither. */
  graded?(solution: Approximation): Grid | undefined;
  /** The same grid continued to a farther end, if the discretisation can serve a half line. */
  extended?(grid: Grid, to: number): Grid;

  /** A grid of the same kind with half the spacing, on which an error that goes as a power of it shows that power. */
  halved?(grid: Grid): Grid;
  /** True if a solution and the one on the finer grid show by themselves that their error falls faster than a power. */
  isGeometric?(coarse: Approximation, fine: Approximation): boolean;
  /** A likely rounding error of the numbers, where derivatives magnify it. */
  rounding?(solution: Approximation): Float64Array;

  /** Roughly the arithmetic of one Newton step. */
  stepCost(grid: Grid): number;
  /** The most unknowns that a grid of this kind may have. */
  largestSize(grid: Grid): number;
}

export interface Assessment {
  /** What the solution itself says of its error. */
  error: number;
  /** A grid on which that should fall to the target. */
  improved(target: number): Grid;
}

export interface Policy {
  /** The share of the tolerance that the assessed error aims at, so that the finer grid confirms it at once. */
  targetShare: number;
  /** A Jacobian is used again while each correction is at most this fraction of the last. */
  reuseJacobianBelow: number;
  /** How long Newton's method may struggle from a first guess, before steps from an easier problem are cheaper. */
  damping?: Damping;
  /** How many adaptations in a row may fail to lower the assessed error of a smooth solution. */
  idleAdaptations: number;
  /** How many finer grids in a row may fail to bring the verdict nearer. */
  idleVerdicts: number;
  /** Whether Newton's method, if it fails from what a coarse grid made of a thin layer, starts again from the guess. */
  retriesFromGuess: boolean;
  /** Whether a solution that is not confirmed goes on from the finer grid, for the sake of its factorisation. */
  keepsFinerGrid: boolean;
}

/** What the discretisations of one coordinate share. Their Jacobians are banded, so a grid costs little. */
export const LINE_POLICY: Policy = {
  targetShare: 1 / 4,
  reuseJacobianBelow: 0.02,
  idleAdaptations: 3,
  idleVerdicts: 3,
  retriesFromGuess: true,
  keepsFinerGrid: false,
};

export const bandedStepCost = ({ size, orders }: Grid): number => 3e4 * size * orders.length;
