/** Surveys the regions of one system's spectrum in turn, from the fastest growth down. */
import { modulus } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { RadialSystem } from "./collocation.js";
import type { Grids, Region } from "./grids.js";
import type { Hole } from "./hole.js";
import { wantedOn } from "./regions.js";
import { coarseListing, finerListing, type Listing, type Wanted } from "./survey.js";
import { AGREEMENT, FAST_GROWTH, NEAR_BRANCH_POINT, SLOW } from "./thresholds.js";
import { agreesWithRealAxis, tunedGrids } from "./tuning.js";

export interface SystemListing extends Listing {
  system: RadialSystem;
  grids: Grids;
  /** Why it ends, if the cause is more than an eigenvalue in doubt. */
  reason?: string;
}

/**
 * The contours to try in turn, as the factors on the first one's angle and stretch. A lesser turn passes fewer
 * singularities, and a lesser stretch resolves one that is near to the horizon.
 */
const CONTOURS: Record<Region, [turn: number, spread: number][]> = {
  usual: [
    [1, 1],
    [1 / 2, 1],
    [1 / 4, 1],
    [1 / 2, 1 / 16],
  ],
  fast: [
    [1, 1],
    [1, 1 / 4],
    [1, 1 / 16],
  ],
  bound: [
    [1, 1],
    [1, 4],
    [1, 1 / 4],
  ],
  steep: [[1, 1]],
};
/** The first contour is kept if it gives the first mode this well on the first two grids. */
const WELL_RESOLVED = 1e-6;
/** The usual region reaches this far into the fast one, so that no mode falls between them. */
const OVERLAP = 1.1;

const singularity = (): NoSolution =>
  new NoSolution("unresolved", "the equations are singular too near to the real radii");

const fadingMass = (vector: string): NoSolution =>
  new NoSolution(
    "unresolved",
    `${vector} has no gauge symmetry and no mass far away, and the longitudinal waves of such a vector can't be solved for`,
  );

/** On the coarsest grid, with the stretch that suits it. */
function firstListing(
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
  return { ...listing, system, grids };
}

function fullListing(hole: Hole, start: SystemListing, wanted: Wanted): SystemListing {
  const { grids, system } = start;
  const listing = finerListing(grids, system, wanted, start);
  const witness = listing.growing ?? listing.modes.at(0);
  if (witness && grids.contour.angle > 0 && !agreesWithRealAxis(hole, system, grids, witness))
    throw singularity();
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
  const starts: SystemListing[] = [];
  let failure = singularity();
  const kept = (make: () => SystemListing): SystemListing | undefined => {
    const listing = attempt(make);
    if (!(listing instanceof NoSolution)) return listing;
    failure = listing;
    return undefined;
  };
  // A contour that crosses a branch cut of the equations shows no mode at all, and its finer grids come last.
  for (const [turn, spread] of CONTOURS[region]) {
    const start = kept(() =>
      firstListing(hole, system, hole.gridsFor(system, { region, turn, spread }), wantedOf),
    );
    if (!start) continue;
    if (!start.growing && !start.isCleared) starts.push(start);
    else {
      const listing = kept(() => fullListing(hole, start, wantedOf(start.grids)));
      if (listing) return listing;
    }
  }
  for (const start of starts) {
    const listing = kept(() => fullListing(hole, start, wantedOf(start.grids)));
    if (listing) return listing;
  }
  if (region !== "usual" || hole.massesIn(system).size > 0) return failure;
  // The real radii blur the overtones, but a growing mode needs no turn.
  const real = attempt(() => {
    const start = firstListing(hole, system, hole.gridsFor(system, { region, turn: 0, spread: 1 }), wantedOf);
    return fullListing(hole, start, wantedOf(start.grids));
  });
  return real instanceof NoSolution ? failure : real;
}

/** Where the next region takes over from a listing of growing modes. */
const belowLast = ({ modes }: Listing, otherwise: number): number =>
  modes.length > 0 ? (1 - 10 * AGREEMENT) * modes[modes.length - 1].omega.im : otherwise;

export function listingsOf(hole: Hole, system: RadialSystem, count: number): (SystemListing | NoSolution)[] {
  const vector = hole.fadingVectorIn(system);
  if (vector) return [fadingMass(vector)];

  const growing: SystemListing[] = [];
  let [left, to] = [count, Infinity];
  for (const region of hole.isHeavy(system) ? (["fast", "bound"] as const) : (["fast"] as const)) {
    const listing = listingIn(hole, system, region, left, { to });
    if (listing instanceof NoSolution) return [...growing, listing, listingIn(hole, system, "usual", 0)];
    growing.push(listing);
    left -= listing.modes.length;
    if (listing.growing && (listing.doubt || left <= 0)) return growing;
    to = belowLast(listing, Math.min(to, OVERLAP * FAST_GROWTH));
  }

  const steep =
    hole.isOfMassiveFields(system) && left > 0 ? listingIn(hole, system, "steep", left) : undefined;
  if (!steep || steep instanceof NoSolution)
    return [...growing, listingIn(hole, system, "usual", left, { to })];
  return [
    ...growing,
    listingIn(hole, system, "usual", left, { from: -SLOW, to }),
    { ...steep, isCleared: true },
  ];
}
