/**
 * Every number that decides "converged" or "refine", with its reason. Errors are relative to the larger of a value and
 * its natural size. Which grid comes next is each discretisation's own policy, in ../grids.
 */
import { PROGRESS } from "../refinement.js";

/** What a solution must meet. */
export const CONVERGED = {
  /** Grids may agree to the last bit, but no output is better than a few of its own roundings. */
  leastEstimate: 4e-15,
  /** Both grids might round an output alike, and this relative change of one keeps that from passing for agreement. */
  nudge: 4 * Number.EPSILON,
  /** Constraints and conditions involve derivatives, whose rounding is larger than that of the fields. */
  constraintFloor: 1e-10,
  conditionFloor: 1e-9,
  /** Next to an end, grids differ in a condition by up to so many tolerances; by order one if the equations forbid it. */
  conditionDrift: { tolerances: 100, least: 1e-6, most: 1e-3 },
};

/** When Newton's method has done its part. */
export const NEWTON = {
  /** Its remainder must vanish beside the tolerance. */
  shareOfTolerance: 1e-3,
  /** A loose tolerance must not stop it before it converges quadratically, since only that shows a solution. */
  loosestTolerance: 1e-5,
  /** It fails with the residual small and at this share of its first, or at rounding, only if the Jacobian is singular or nearly. */
  solvedResidual: { share: 1e-6, most: 1e-4, rounding: 1e-13 },
  /** The same holds if it fails at a first correction that is so many times the guess. */
  wildCorrection: 1e8,
};

/** When to try another grid, and when to give up. */
export const REFINE = {
  /** Rounding leaves nothing to aim at below this. */
  leastTarget: 1e-15,
  /** After a miss, the target falls by twice the miss, but no faster than the error's decay can be foreseen. */
  mostTightening: 1e3,
  /** Leaves room for the finer grid that must confirm a solution. */
  headroom: 1.5,
  /** An error has made progress if it falls to this share; one that is magnified rounding must fall further than chance. */
  progress: {
    ordinary: PROGRESS,
    inNoise: 0.02,
    /** At a singular end, a small power of the spacing falls slowly but surely. */
    graded: 0.9,
  },
  /** Fields that differ by less differ by rounding; an output that differs so many times more is magnified rounding. */
  settledFields: 1e-11,
  noiseMagnification: 1e7,
  /** An error of the fields that stays put for one round, or for two, is rounding if it is below these. */
  plateau: [1e-12, 1e-9],
  /** An error below this that can't be lowered is left for the comparison with a finer grid to judge. */
  worthJudging: 1e-6,
  /** A constraint that exceeds the error so many times is broken by the equations, and not by the grid. */
  constraintPerError: 1e4,
  /** Outputs that differ so many times more than the fields are read at an end where the solution is singular. */
  singularOutput: 100,
  /** An error within so many times Newton's remainder is the rounding that stopped Newton's method. */
  remainders: 10,
  /** A miss this large with settled fields is beyond any grid. */
  hopelessMiss: 10,
};
