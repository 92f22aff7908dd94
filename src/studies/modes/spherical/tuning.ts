/** Finds the contour on which a system's modes converge fastest, and makes sure that they don't depend on it. */
import { distance, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { RadialSystem } from "./collocation.js";
import { onLevel, smoothVector, type Estimate } from "./converge.js";
import type { Grids } from "./grids.js";
import type { Hole } from "./hole.js";
import { CONTOURS_AGREE, LESSER_TURN, ON_AXIS } from "./thresholds.js";

/** The stretch changes by this factor at a time, and at most so often. */
const [SPREAD_STEP, MOST_SPREAD_STEPS] = [2, 6];
/** A change that gains less than this on the first mode would cost the overtones more. */
const WORTHWHILE_GAIN = 3;
/** How far a rough ω may be from the mode that it stands for. */
const REACH = 0.1;
/** A mode that oscillates as it grows must be the same on both to this share of its growth. */
const GROWTH_AGREES = 0.1;

function errorOn(grids: Grids, system: RadialSystem, omega: Complex): number {
  const error = attempt(() => {
    const coarse = onLevel(grids, system, { omega, vector: smoothVector(system, 0) }, 0, REACH);
    return onLevel(grids, system, coarse, 1, REACH).error;
  });
  return error instanceof NoSolution ? Infinity : error;
}

/**
 * Strong coupling brings a singularity near to the horizon, and wants the points there; a slow wave wants them far
 * out. So the stretch goes whichever way makes the mode near ω converge faster.
 */
export function tunedGrids(hole: Hole, system: RadialSystem, first: Grids, omega: Complex): Grids {
  let [best, least] = [first, errorOn(first, system, omega)];
  for (const factor of [1 / SPREAD_STEP, SPREAD_STEP]) {
    for (let step = 0; step < MOST_SPREAD_STEPS; step++) {
      const grids = hole.gridsFor(system, { ...best.tuning, spread: factor * best.tuning.spread });
      const error = errorOn(grids, system, omega);
      if (!(WORTHWHILE_GAIN * error < least)) break;
      [best, least] = [grids, error];
    }
    if (best !== first) break;
  }
  return best;
}

/** A singularity between the contour and the real axis would change every mode, and yet they would converge. */
export function agreesWithRealAxis(
  hole: Hole,
  system: RadialSystem,
  { tuning }: Grids,
  mode: Estimate,
): boolean {
  const { re, im } = mode.omega;
  const growsAndOscillates = im > 0 && re > ON_AXIS * im + CONTOURS_AGREE * mode.error;
  const turn = hole.massesIn(system).size > 0 && !growsAndOscillates ? LESSER_TURN * tuning.turn : 0;
  const grids = hole.gridsFor(system, { ...tuning, turn });
  const coarse = onLevel(grids, system, mode, mode.level - 1, REACH);
  const fine = onLevel(grids, system, coarse, mode.level, REACH);
  const apart = distance(fine.omega, mode.omega);
  // What rounding makes on a turned contour may converge too, and seem to grow. A true one needs no turn.
  if (growsAndOscillates) return apart < GROWTH_AGREES * im;
  return !(apart > CONTOURS_AGREE * (fine.error + mode.error));
}
