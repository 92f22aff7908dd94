/** Every number that decides a step, an event or an end. Lengths are arclengths, in the norm of arclength.ts. */
import type { Problem } from "../search/problem.js";

export const STEP = {
  /** Nothing is known yet of the eigenvalues, and one that dips through zero and back within a step is not seen. */
  first: 0.02,
  /** The fields then change by a quarter of their size, and the parameter by a twentieth of its range. */
  longest: 0.25,
  /** Rounding takes over. */
  shortest: 1e-9,
  /** After a step that went well, and after one that was refused. */
  growth: 2,
  shrinkage: 1 / 3,
  /** After the corrector has failed, the longest step grows back by this factor a step. */
  recovery: 1.15,
  /** Over a shorter step, the bend is lost in the solutions' errors and would spoil the predictor. */
  shortestParabola: 1e-3,
  /** In radians. Another branch that crosses at a larger angle can't be taken for this one. */
  mostTurn: 0.3,
  /** The share of a limit that the next step aims at, so that few are refused. */
  aim: 0.6,
  /** Over a shorter step the chord's direction is mostly the corrector's error, and only the tangent's counts. */
  shortestChord: 1e-5,
  /** A tolerance that such a short step misses won't be met by a shorter one. */
  imprecise: 3e-3,
  /** Onto another branch. Events within it would be missed, so it is shorter than any other first step. */
  offBranch: 0.01,
  /** A branch that spirals, or creeps towards infinity, is given up. */
  mostSteps: 2000,
  /** So is one that takes so many more steps below the resolution of events than above. An end or a sharp fold needs about ten. */
  mostCreeping: 25,
  /** A search has no use for the end itself. */
  mostCreepingInSearch: 6,
};

export const CROSSING = {
  /** Events nearer together than this can't be told apart, since the corrector is all but singular between them. */
  resolution: 1e-4,
  /** An eigenvalue that falls by a larger factor over a step is too near zero for its sign to hold on another grid. */
  steepestFall: 12,
  /** The shares of the way to a foreseen crossing that a step may take: it stops well short, or goes well past. */
  short: 0.7,
  past: [1.4, 1.7],
  /** Crossings that lie further apart, as a share of the step, get a step each. */
  together: 1e-3,
  /** An algebraic equation has as many crossings in one place as the grid has points. */
  mostCounted: 4,
  /** With fewer points to a wavelength of the linearised equations, a grid misplaces their modes or lacks them. */
  pointsPerWave: 5,
  /** Each finer grid has a fifth more points, so this allows some hundred times as many. */
  mostRefinements: 25,
  /** A smaller slope of the parameter along the branch is rounding, and its sign marks no fold. */
  flat: 1e-8,
  /** If the slope falls to this share within a step and recovers, two folds may lie there. */
  dip: 0.3,
  /** An eigenvalue that grows by this factor when the fields are moved by this share is zero, but for their errors. */
  neutral: { growth: 10, nudge: 1e-6 },
};

export const LOCATION = {
  /** Between the points from which an event is interpolated, as a share of the step. */
  spacing: 0.01,
  /** How often they may be moved, to find the event again on a finer grid. */
  mostMoves: 4,
  rounding: 1e-13,
  /** Two events are one if they differ by less than this, or by a few times their estimates. */
  same: 1e-6,
  estimates: 10,
};

export const END = {
  /** The sharpness may grow by this factor in one step, and the next step aims at the second. */
  mostSharpening: 3,
  aimedSharpening: 1.8,
  /** Points must differ by this factor in sharpness for their differences to show a power law. */
  apart: 1.25,
  /** From this sharpness on, a step across the degeneracy is tried, which a mere crossing allows. */
  tryAcross: 12,
  /** A bifurcation beyond this sharpness belongs to the approach to the end. */
  crowded: 3,
  /** The growth in sharpness over which the power law must have held. */
  leastGrowth: 8,
  /** The last point must lie within so many times the precision of the end. */
  reach: 100,
  /** An output whose extrapolation still moves by more has no limit. */
  settled: 1e-3,
};

/** The last stretch before an end, where grids are dear. */
export const LAST_STRETCH = {
  /** It begins once the end is foreseen within this distance, and the range goes on for so many times as far. */
  length: { elliptic: 0.1, otherwise: 0.5 },
  clearance: 3,
  /** An end needs about eight. */
  mostSteps: 25,
  /** Enough to place the end ten times better than is asked. */
  tolerance: 1e-6,
};

/** Existence lines. Lengths are shares of the two ranges. */
export const LINE = {
  first: 0.004,
  growth: 2.5,
  /** A line that can't be followed in such steps has stopped, or turns too sharply. */
  shortest: 1e-4,
  mostPoints: 400,
  /** A cut across the line begins this share of the step before it, but clear of the event's own error. */
  margin: 0.2,
  leastMargin: 2e-4,
  /** On the first step, which knows no direction, so many steps before it. */
  firstMargin: 3,
  /** The shares of that step that are tried with one margin, for a line that leaves its edge at a small angle. */
  firstShares: [1, 0.1, 0.01],
  /** The range of a cut, in margins, and its first step: they let it reach the line in a few steps. */
  cutLength: 9,
  firstOfCut: 0.1,
  /** The sine of an angle at which a cut runs nearly along the line. */
  glancing: 0.05,
  /** A step may be this much longer to reach a mark, and is this much shorter after one that left the ranges. */
  stretch: 1.3,
  retreat: 0.9,
  /** A point within the first is on a mark, and two within the second are one: an end is known to about that. */
  onMark: 1e-9,
  same: 1e-3,
  /** A line that is lost this near to another stops on it. */
  meeting: 0.01,
};

/** Two halves of a branch are mirror images if they agree to this, which is well above the corrector's error. */
export const MIRROR = 1e-7;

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
  /** The sharpness from which an end is believed, the relative precision to stop at, and one that will do if lost. */
  end: { sharpness: number; precision: number; leastPrecision: number };
  /** The longest step of an existence line, and the miss of its predictor that steps aim at: eight times a chord's sag. */
  line: { longest: number; miss: number };
  /** The work that may go into refused steps, until one is accepted at the first try. */
  allowance: number;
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
  end: { sharpness: 30, precision: 3e-7, leastPrecision: 1e-4 },
  line: { longest: 0.1, miss: 0.005 },
  allowance: 2e11,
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
  end: { sharpness: 15, precision: 1e-5, leastPrecision: 1e-3 },
  line: { longest: 0.2, miss: 0.015 },
  allowance: 1e11,
};

export const settingsOf = ({ kernel }: Problem): Settings =>
  kernel.coordinates.length > 1 ? ON_A_SURFACE : ON_A_LINE;
