/**
 * The scales that the solver's decisions share. Errors are relative to the larger of a value and its natural size, and
 * each of the first five is some thousand times the one before.
 */

/** A few roundings of one number. */
export const LAST_BITS = 4 * Number.EPSILON;
/** What rounding leaves in a solution's fields: a smaller change tells nothing. */
export const ROUNDING = 1e-12;
/** What it may leave in their derivatives, and so in conditions and outputs. */
export const NOISE = 1e-9;
/**
 * The root of the fields' rounding. From this near, one Newton step is exact, and two solutions that agree to it are
 * the same.
 */
export const NEAR = Math.sqrt(ROUNDING);
/** A solution with a larger error is only a sketch, whose error can't be told. A guess is seldom better. */
export const SKETCH = 1e-3;
/** The step of a difference quotient, which then loses as much to rounding as to truncation. */
export const NUDGE = NEAR;

/** A share that vanishes beside the whole. */
export const NEGLIGIBLE = 1e-3;
/** One that is small, and still well above the errors of a rough solution. */
export const SLIGHT = 1e-2;
/** Rates and values that differ by a larger share truly differ, and others may by their errors. */
export const DISTINCT = 0.1;
/** A forecast from a few points is right to within this factor. */
export const FORECAST = 3;
/** Estimates are right to within this factor, so what exceeds one by more is no error of that kind. */
export const MARGIN = 10;
/** Two levels bound the finer one's error by twice their difference, if it has at most two thirds of the coarser one's. */
export const SAFETY = 2;
/** Changes that don't shrink have no sum, and count as if they shrank at this ratio. */
export const SLOWEST_RATIO = 1 - NEGLIGIBLE;
