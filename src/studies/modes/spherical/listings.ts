/** Surveys the regions of one system's spectrum in turn, from the fastest growth down. */
import { modulus } from "../../../core/linear/complex/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { RadialSystem } from "./collocation.js";
import type { Grids, Region } from "./grids.js";
import type { Hole } from "./hole.js";
import { wantedOn } from "./regions.js";
import { coarseListing, finerListing, type Listing, type Wanted } from "./survey.js";
import { AGREEMENT, NEAR_BRANCH_POINT, SLOW } from "./thresholds.js";
import { agreesWithRealAxis, tunedGrids } from "./tuning.js";

export interface SystemListing extends Listing {
  system: RadialSystem;
  grids: Grids;
}

/** The shares of the first angle by which a contour is turned, until one meets no singularity on its way. */
const TURNS: Record<Region, number[]> = { usual: [1, 1 / 2, 1 / 4], fast: [1], steep: [1] };
/** The first contour is kept if it gives the first mode this well on the first two grids. */
const WELL_RESOLVED = 1e-6;

function tunedListing(
  hole: Hole,
  system: RadialSystem,
  first: Grids,
  wantedOf: (grids: Grids) => Wanted,
): SystemListing {
  const wanted = wantedOf(first);
  let [grids, listing] = [first, coarseListing(first, system, wanted)];
  const probe = listing.modes.find(({ omega }) => modulus(omega) > NEAR_BRANCH_POINT);
  const omega = probe?.omega ?? (Number.isFinite(listing.doubt?.re) ? listing.doubt : null);
  const isSettled = wanted.count === 0 && (listing.growing || listing.isCleared);
  if (omega && !isSettled && !(probe && probe.error < WELL_RESOLVED)) {
    grids = tunedGrids(hole, system, first, omega);
    if (grids !== first) listing = coarseListing(grids, system, wantedOf(grids));
  }
  listing = finerListing(grids, system, wantedOf(grids), listing);
  const witness = listing.growing ?? listing.modes.at(0);
  if (witness && grids.contour.angle > 0 && !agreesWithRealAxis(hole, system, grids, witness))
    throw new NoSolution("unresolved", "the equations are singular too near to the real radii");
  return { ...listing, system, grids };
}

/** Of the eigenvalues whose imaginary parts lie between `from` and `to`. */
function listingIn(
  hole: Hole,
  system: RadialSystem,
  region: Region,
  count: number,
  { from = -Infinity, to = Infinity } = {},
): SystemListing | NoSolution {
  const wantedOf = (grids: Grids): Wanted => {
    const wanted = wantedOn(hole, grids, system, count);
    return {
      ...wanted,
      isEndless: wanted.isEndless && from === -Infinity,
      placeOf: (omega) => (omega.im > from && omega.im < to ? wanted.placeOf(omega) : "hidden"),
    };
  };
  const [turn, ...lesser] = TURNS[region];
  const on = (own: number): SystemListing | NoSolution =>
    attempt(() =>
      tunedListing(hole, system, hole.gridsFor(system, { region, turn: own, spread: 1 }), wantedOf),
    );
  return lesser.reduce((listing, own) => (listing instanceof NoSolution ? on(own) : listing), on(turn));
}

export function listingsOf(hole: Hole, system: RadialSystem, count: number): (SystemListing | NoSolution)[] {
  const fast = listingIn(hole, system, "fast", count);
  if (fast instanceof NoSolution || (fast.growing && (fast.doubt || fast.modes.length >= count)))
    return [fast];
  const left = count - fast.modes.length;
  const to = (1 - 10 * AGREEMENT) * (fast.modes.at(-1)?.omega.im ?? Infinity);

  const isTestField = system.fields.every((field) => hole.massesIn(system).has(field));
  const steep = isTestField && left > 0 ? listingIn(hole, system, "steep", left) : undefined;
  if (!steep || steep instanceof NoSolution) return [fast, listingIn(hole, system, "usual", left, { to })];
  return [fast, listingIn(hole, system, "usual", left, { from: -SLOW, to }), { ...steep, isCleared: true }];
}
