/** The numbers that decide a step, an event or an end. Lengths are arclengths, in the norm of arclength.ts. */
import type { Problem } from "../search/problem.js";

export const STEP = {
  /** Nothing is known yet of the eigenvalues, and one that dips through zero and back within a step is not seen. */
  first: 0.02,
  /** The fields then change by a quarter of their size, and the parameter by a twentieth of its range. */
  longest: 0.25,
  /** A step may be this much longer to reach a bound. After a failure, the longest grows back by as much a step. */
  stretch: 1.15,
  /** In radians. Another branch that crosses at a larger angle can't be taken for this one. */
  mostTurn: 0.3,
  /** The share of a limit that the next step aims at, so that few are refused. */
  aim: 0.6,
  /** A tolerance that such a short step misses won't be met by a shorter one. */
  imprecise: 3e-3,
  /** A branch that spirals, or creeps towards infinity, is given up. */
  mostSteps: 2000,
  /** So is one that takes so many more steps below the resolution of events than above. An end or a sharp fold needs about ten. */
  mostCreeping: 25,
  /** The work that may go into refused steps, until one is accepted at the first try. */
  allowance: 1.5e11,
};

export const CROSSING = {
  /** Events nearer together than this can't be told apart, since the corrector is all but singular between them. */
  resolution: 1e-4,
  /** The shares of the way to a foreseen crossing that a step may take: it stops well short, or goes well past. */
  short: 0.7,
  past: [1.4, 1.7],
  /** An algebraic equation has as many crossings in one place as the grid has points. */
  mostCounted: 4,
  /** With fewer points to a wavelength of the linearised equations, a grid misplaces their modes or lacks them. */
  pointsPerWave: 5,
  /** If the slope falls to this share within a step and recovers, two folds may lie there. */
  dip: 0.3,
};

export const END = {
  /** The sharpness may grow by this factor in one step. */
  mostSharpening: 3,
  /** Points must differ by this factor in sharpness for their differences to show a power law. */
  apart: 1.25,
  /** The growth in sharpness over which the power law must have held. */
  leastGrowth: 8,
};

/** The last stretch before an end begins once that is foreseen within this distance. */
export const LAST_STRETCH = { elliptic: 0.1, otherwise: 0.5 };

/** Existence lines. Lengths are shares of the two ranges. */
export const LINE = {
  first: 0.004,
  mostPoints: 400,
  /** A cut across the line begins this share of the step before it, but clear of the event's own error. */
  margin: 0.2,
  /** The sine of an angle at which a cut runs nearly along the line. */
  glancing: 0.05,
};

/** What depends on the price of a grid, which has one coordinate or two. */
export interface Settings {
  /** Whether the last stretch before an end is walked only to place that. */
  hasLastStretch: boolean;
  /** A solution as smooth as general relativity's asks for few points, but the modes that leave it need more. */
  points: number;
  /** Near zero, a change of the parameter by this share of its range counts as a length of one. */
  nearZero: number;
  /** A crossing is approached to this distance before it is stepped over, so that no step lands on the other branch. */
  approach: number;
  /** Where the corrector has failed the branch may stop, so the way there is bisected until this share of it is left. */
  nearestObstacle: number;
  /** The grids on which an event may be located. */
  grids: number;
  /** How far a chord may stray from the curve of any output, as a share of the range that the output has covered. */
  sag: number;
  /** The most chords into which one step is cut. */
  mostChords: number;
  /** The sharpness from which an end is believed, and the relative precision to stop at. */
  end: { sharpness: number; precision: number };
  /** The longest step of an existence line. */
  longestOfLine: number;
}

const ON_A_LINE: Settings = {
  hasLastStretch: false,
  points: 32,
  nearZero: 0.01,
  approach: 0.03,
  nearestObstacle: 1,
  grids: 6,
  sag: 0.002,
  mostChords: 4,
  end: { sharpness: 30, precision: 3e-7 },
  longestOfLine: 0.1,
};

const ON_A_SURFACE: Settings = {
  hasLastStretch: true,
  points: 16,
  nearZero: 0.1,
  approach: 0.15,
  nearestObstacle: 0.2,
  grids: 4,
  sag: 0.02,
  mostChords: 2,
  end: { sharpness: 15, precision: 1e-5 },
  longestOfLine: 0.2,
};

export const settingsOf = ({ kernel }: Problem): Settings =>
  kernel.coordinates.length > 1 ? ON_A_SURFACE : ON_A_LINE;
