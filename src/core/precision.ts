/** The numbers that say what arithmetic and comparison can tell. All are relative to a value or to its natural size. */

/** What rounding leaves in a solution's fields: a smaller change tells nothing. */
export const ROUNDING = 1e-12;
/** What it leaves in their derivatives, and so in conditions and constraints. */
export const NOISE = 1e-10;
/** The step of a difference quotient, about where it loses as much to rounding as to truncation. */
export const NUDGE = 1e-6;
/** A solution with a larger error is only a sketch, whose error can't be told. A guess is seldom better. */
export const SKETCH = 1e-3;
/** Two levels bound the finer one's error by twice their difference, if it has at most two thirds of the coarser one's. */
export const SAFETY = 2;
/** Changes that don't shrink have no sum, and count as if they shrank at this ratio. */
export const SLOWEST_RATIO = 0.999;
