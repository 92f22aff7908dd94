/**
 * Linear equations along a path from the horizon outwards, whose modes are to be counted. Equation `row` reads
 *
 *     Σ coefficient · ω^power · (d/dy)^derivative u_column = 0,
 *
 * and there may be more equations than functions. The path has the real parameter σ, which runs from −∞ at the inner end
 * to +∞ at the outer one, as the logarithm of the distance from either. The solutions of both ends meet at σ = 0.
 */
import type { Complex } from "../../../../contract/complex.js";
import type { ComplexVector } from "../complex/matrix.js";

export interface RadialTerm {
  row: number;
  column: number;
  power: number;
  derivative: number;
}

export interface RadialPoint {
  /** One for each term. */
  coefficients: ComplexVector;
  /** The first and the second derivative of σ along y. */
  slope: Complex;
  bend: Complex;
}

/** A function's logarithmic derivative along σ, and the derivative of that. */
export type Rate = [Complex, Complex];

/** Some of the solutions that an end allows. */
export interface Waves {
  count: number;
  /**
   * They are smooth beyond about this |σ|, a whole number, once `rate` is divided out. Without it they are sought as the
   * solutions that are smooth at the end itself.
   */
  from?: number;
  /** True if they stay of one size towards the end, as on a horizon. */
  isRegular?: boolean;
  /** They have no node beyond this |σ|. */
  beyond?: number;
  /** Where to look for such smooth solutions, if they aren't found near the middle. */
  waveZone?: number;
  /** The logarithm of what they gain on the incoming waves between this |σ| and the middle. */
  dominance?(sigma: number): number;
  rate?(sigma: number): Rate;
}

export interface RadialProblem {
  rows: number;
  columns: number;
  terms: RadialTerm[];
  /** `level` is that of the resolution: a background may be as good as it needs. */
  pointAt(sigma: number, level: number): RadialPoint;
  /** The solutions that the inner and the outer end allow. Together they are as many as there are solutions. */
  wavesAt(omega: Complex): [Waves[], Waves[]];
}

export interface Resolution {
  level: number;
  /** The Chebyshev coefficients of each function on an element. */
  size: number;
  /** The share of a solution that the last of them may have. */
  tail: number;
  /** The same for a start that stops short of its end, if a count needs less of that. */
  startTail?: number;
}

/** The first is for counting. The others confirm and refine, or count where it is not enough. */
export const RESOLUTIONS: Resolution[] = [
  [11, 1e-6],
  [15, 3e-10],
  [18, 3e-12],
  [19, 2e-14],
  [21, 2e-15],
  [20, 2e-15],
].map(([size, tail], level) => ({ level, size, tail }));
