/** The growing modes that counting nodes finds, and that the surveys have passed over. */
import { complex, distance } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { RadialSystem } from "./collocation.js";
import { converged, onLevel, smoothVector, type Estimate } from "./converge.js";
import type { Hole } from "./hole.js";
import type { SystemListing } from "./listings.js";
import { growthRatesOf, type Rate } from "./nodes.js";
import { AGREEMENT, FAST_GROWTH, LARGEST_ERROR, NEAR_BRANCH_POINT, SAFETY } from "./thresholds.js";

/** The well may lie at the horizon, or several radii out. */
const SPREADS = [1, 4, 16, 64, 1 / 8];
/** What the surveys missed needs a fine grid, and one function can afford it. */
const LEVEL = 7;

const reachOf = ({ rate, error }: Rate): number => SAFETY * error + AGREEMENT * rate;

const isOf = (rate: Rate, { omega, error }: Estimate): boolean =>
  distance(omega, complex(0, rate.rate)) < reachOf(rate) + error;

/** A mode that no contour confirms still grows, and ends the list. */
function listingOf(hole: Hole, system: RadialSystem, rate: Rate): SystemListing {
  const region = rate.rate > FAST_GROWTH ? "fast" : "bound";
  const start = { omega: complex(0, rate.rate), vector: smoothVector(system, LEVEL) };
  const enough = LARGEST_ERROR * Math.max(rate.rate, NEAR_BRANCH_POINT);
  for (const spread of SPREADS) {
    const grids = hole.gridsFor(system, { region, turn: 1, spread });
    const mode = attempt(() => {
      const coarse = onLevel(grids, system, start, LEVEL, rate.rate);
      return converged(grids, system, onLevel(grids, system, coarse, LEVEL + 1, rate.rate), enough);
    });
    if (!(mode instanceof NoSolution) && mode.error < enough && isOf(rate, mode))
      return { system, grids, modes: [mode], doubt: null, growing: mode, isCleared: true };
  }
  const grids = hole.gridsFor(system, { region, turn: 1, spread: 1 });
  const growing = { ...start, level: 0, error: rate.error };
  return { system, grids, modes: [], doubt: start.omega, growing, isCleared: false };
}

/** A listing for each, among the first `count` of the system. */
export function overlookedIn(
  hole: Hole,
  system: RadialSystem,
  listings: SystemListing[],
  count: number,
): SystemListing[] {
  if (system.equations > 1 || (count === 0 && listings.some(({ growing }) => growing))) return [];
  const grids = hole.gridsFor(system, { region: "fast", turn: 1, spread: 1 });
  const rates = attempt(() => growthRatesOf(grids, system, Math.max(1, count)));
  if (rates instanceof NoSolution) return [];
  const listed = listings.flatMap(({ modes }) => modes);
  const overlooked: SystemListing[] = [];
  for (const rate of rates.filter((own) => !listed.some((mode) => isOf(own, mode))))
    if (!overlooked.at(-1)?.doubt) overlooked.push(listingOf(hole, system, rate));
  return overlooked;
}
