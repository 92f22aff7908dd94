/** The numbers that decide what is a mode. Frequencies are in units of 1 / size, in which Schwarzschild's is 0.75. */

/** Two grids that agree on ω to this share of it have seen a mode. False ones move by a tenth or more. */
export const AGREEMENT = 1e-3;
/** No mode is listed whose estimate is a larger share of it than this. */
export const LARGEST_ERROR = 1e-4;
/** What moves by less than this share between two grids may be a mode that they don't resolve. */
export const PERSISTENCE = 0.05;
/** The same along a continuous spectrum, where a false eigenvalue of one grid is never far from one of the next. */
export const CROWDED_PERSISTENCE = 0.003;
/** What the next grid brings this much nearer to a mass belongs to the grid. */
export const CLOSING_IN = 0.93;

/** The estimate is this many times the difference of two grids, which covers convergence as slow as 1.5 a level. */
export const SAFETY = 2;
/** Of a well-conditioned eigenvalue. Two grids can agree better than this, but only by chance. */
export const ROUNDING = 3e-13;

/** Within this of zero lie the false eigenvalues that stand for the end of the branch cut. */
export const NEAR_BRANCH_POINT = 0.1;
/** Within this they are so dense that one may seem to persist, and only a damped mode that converges counts. */
export const CUT_END = 0.01;
/** A mode slower than this is judged on finer grids, and by its sign more than by its digits. */
export const SLOW = 1e-3;
/** A slow mode is confirmed by agreement to this share. What rounding splits off zero differs on every grid. */
export const SLOW_AGREEMENT = 0.02;
/** A change of position is a double root at zero, which an error of 1e-8 splits by this much. */
export const SPLIT_ZERO = 1e-4;
/** A change of mass, charge or spin is a simple root, and lies within this of zero. */
export const ZERO = 1e-9;

/** The branch cut is turned 0.35 or more from the imaginary axis. What lies beyond this angle is no mode. */
export const BEYOND_AXIS = 0.15;
/** What Schwarzschild's light ring gives. */
export const eikonalFrequency = (l: number): number => (2 * l + 1) / Math.sqrt(27);
/** Candidates beyond this many times the eikonal frequency count only if they persist. The false ones begin there. */
export const FAR = 6;
/** Slices that reach the horizon blur a mode that grows faster than this, and those of constant time resolve it. */
export const FAST_GROWTH = 3;
/** A mode that grows as fast lies within this angle of the imaginary axis. */
export const ON_AXIS = 0.02;
/** A grid's own eigenvalue that leaves a residual above this share of it is no solution of the equations. */
export const NO_SOLUTION_RESIDUAL = 0.02;

/** Two contours agree if their modes differ by less than this many times their errors. */
export const CONTOURS_AGREE = 10;
/** With a massive field the real axis has no damped modes, and a contour with this share of the angle stands in. */
export const LESSER_TURN = 0.7;

/** The most unknowns of a pencil whose whole spectrum is computed, which then takes a few seconds. */
export const MOST_SURVEYED = 400;
/** The most of a pencil in which single modes are refined; it takes 70 MB. */
export const MOST_REFINED = 700;
