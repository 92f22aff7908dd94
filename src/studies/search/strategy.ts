/** All that a search does differently for a plain problem and a spacetime, and on one coordinate and two. */
import type { Kernel, Parameter } from "../../../contract/kernel.js";
import { UNDAMPED_AT_FIRST, type Damping } from "../../core/newton/relaxed-newton.js";
import { MARGIN, NEAR, NOISE } from "../../core/precision.js";
import { extrapolate, extrapolateInProportion } from "./predictor.js";

export interface Strategy {
  /** The tolerance of solutions that only lead to another. */
  roughTolerance: number;
  /** The work, as `stepCost` counts it, after which a first guess is given up, and the steps from an easier problem. */
  allowance: { direct: number; continuation: number };
  /** The factors on a guess's hair that are tried where it was lost. Too little falls to the bald solution most often. */
  hairFactors: number[];
  /** Whether lost hair is then sought by freezing, and from easier problems. */
  seeksHairByDetour: boolean;
  /** Whether a restart from another kind of grid is put on one that holds it, and not just on the first. */
  adaptsToRestart: boolean;
  /** Whether a restart is first moved as the guess moves, which pays where steps are dear. */
  restartsWithGuess: boolean;
  /** The assessed error that a step by arclength aims at, if less. Near extremality it is magnified a thousandfold and more. */
  arclengthTarget?: number;
  /** Whether a march measures its steps' true error on a finer grid. If not, it turns to arclength where a step fails. */
  measuresSteps: boolean;

  /** The points of the spectral grids that are tried if the first fails. */
  laterPoints: number[];
  /** The values of a parameter at which the problem is likely to be easier. */
  easyValues(parameter: Parameter, value: number): number[];
  predict: typeof extrapolate;
  /** The factor on the guess's hair, and the damping of Newton's method, when all else has failed. */
  lastResort: { hairFactor: number; damping?: Damping };
  /** Whether the grid of least rounding is tried where rounding has stopped the first. */
  triesCoarsest: boolean;
  /** Whether a solution's linearisation is resolved too, which shows a resonance or that it is not unique. */
  resolvesResponse: boolean;
  /** On one branch. As a hole shrinks, hair with ever more nodes sets in, and each needs a finer grid. */
  mostBifurcations: number;
}

const ON_A_LINE = {
  roughTolerance: MARGIN * NEAR,
  // Each is a few seconds, and carries a black hole to within 1e-5 of extremality.
  allowance: { direct: 1e10, continuation: 2.4e10 },
  hairFactors: [2, 4, 1 / 2, 1.4, 12],
  seeksHairByDetour: true,
  adaptsToRestart: true,
  restartsWithGuess: false,
  arclengthTarget: NOISE as number | undefined,
  measuresSteps: true,
};

/** Their band is narrower than that of spectral elements, so the same seconds buy more unknowns. */
const WITH_DIFFERENCES = { ...ON_A_LINE, allowance: { direct: 3e10, continuation: 4e10 } };

const ON_A_SURFACE: typeof ON_A_LINE = {
  roughTolerance: 2e-4,
  // Some twenty seconds, which the largest grids need, and then five.
  allowance: { direct: 3e11, continuation: 7e10 },
  hairFactors: [2],
  seeksHairByDetour: false,
  adaptsToRestart: false,
  restartsWithGuess: true,
  arclengthTarget: undefined,
  measuresSteps: false,
};

/** A spacetime is smooth, and has no waves for a grid to miss. */
const ofSpacetime = (grids: typeof ON_A_LINE): Strategy => ({
  ...grids,
  laterPoints: [40],
  // A larger hole feels every coupling and charge less.
  easyValues: ({ role }, value) => (role === "size" ? [4 * value] : [0]),
  predict: extrapolateInProportion,
  lastResort: { hairFactor: 0 },
  triesCoarsest: true,
  resolvesResponse: false,
  mostBifurcations: 25,
});

/** A plain problem may be as rough as it likes, and gets three times the work. */
const ofPlainProblem = ({ allowance, ...grids }: typeof ON_A_LINE): Strategy => ({
  ...grids,
  allowance: { direct: 3 * allowance.direct, continuation: 3 * allowance.continuation },
  measuresSteps: false,
  laterPoints: [40, 384],
  easyValues: () => [1, 0],
  predict: extrapolate,
  lastResort: { hairFactor: 1, damping: UNDAMPED_AT_FIRST },
  triesCoarsest: false,
  resolvesResponse: true,
  mostBifurcations: 250,
});

const OF_SPACETIME = {
  spectral: ofSpacetime(ON_A_LINE),
  fd: ofSpacetime(WITH_DIFFERENCES),
  surface: ofSpacetime(ON_A_SURFACE),
};
const OF_PLAIN_PROBLEM = { spectral: ofPlainProblem(ON_A_LINE), fd: ofPlainProblem(WITH_DIFFERENCES) };

export function strategyOf({ coordinates, spacetime }: Kernel, method: "spectral" | "fd"): Strategy {
  if (coordinates.length > 1) return OF_SPACETIME.surface;
  return (spacetime ? OF_SPACETIME : OF_PLAIN_PROBLEM)[method];
}
