/** The modes of one sector of a spherical hole, and the verdict on it. */
import { modulus, type Complex } from "../../../core/linear/complex/complex.js";
import { attempt, brief, NoSolution } from "../../../core/no-solution.js";
import { sharesOf } from "../eigenpair.js";
import type { Findings, Found, Request } from "../finder.js";
import type { Sector, Verdict } from "../result.js";
import type { RadialSystem } from "./collocation.js";
import { converged, type Estimate } from "./converge.js";
import { trackOf, type Track } from "./follow.js";
import { SIZES, type Grids } from "./grids.js";
import type { Hole } from "./hole.js";
import { angleAboveContinuum, CONTINUUM_WIDTH, placeOf } from "./masses.js";
import { coarseListing, finerListing, type Listing, type Wanted } from "./survey.js";
import { systemsOf } from "./systems.js";
import { LARGEST_ERROR, NEAR_BRANCH_POINT, SLOW } from "./thresholds.js";
import { agreesWithRealAxis, tunedGrids } from "./tuning.js";

interface SystemListing extends Listing {
  system: RadialSystem;
  grids: Grids;
}

/** The fundamental and the first overtone of each field, and at least four. */
const usualCount = (systems: RadialSystem[]): number =>
  Math.max(4, 2 * new Set(systems.flatMap(({ waves }) => waves)).size);

/** Schwarzschild's light ring gives Re ω · size = (l + 1/2) times this. */
const EIKONAL = 2 / Math.sqrt(27);
/** The shares of the usual angle by which the contour is turned, until one meets no singularity on its way. */
const TURNS = [1, 1 / 2, 1 / 4];
/** The usual contour is kept if it gives the first mode this well on the first two grids. */
const WELL_RESOLVED = 1e-6;

function leaderOf(grids: Grids, system: RadialSystem, mode: Estimate): string {
  const { waves } = system;
  if (waves.length === 1) return waves[0];
  const parts = waves.map((field) =>
    mode.vector.map((part, i) =>
      system.fields[Math.floor(i / (2 * SIZES[mode.level]))] === field ? part : 0,
    ),
  );
  const shares = sharesOf(grids.pencil(system, mode.level), mode, parts);
  return waves[shares.indexOf(Math.max(...shares))] ?? waves[0];
}

function wantedOf(hole: Hole, grids: Grids, system: RadialSystem, count: number): Wanted {
  const masses = hole.massesIn(system);
  const { angle } = grids.contour;
  const isBound = (mode: Estimate): boolean => {
    const bound = [...masses].filter(([, squared]) => angleAboveContinuum(mode.omega, squared, angle) < 0);
    return mode.omega.im < 0 && bound.some(([field]) => field === leaderOf(grids, system, mode));
  };
  return {
    count,
    frequency: Math.sqrt(Math.max(1, (EIKONAL * (system.l + 1 / 2)) ** 2, ...masses.values())),
    placeOf: (omega) => placeOf(omega, [...masses.values()], angle, system.waves.length > 1),
    isListed: (mode) => !isBound(mode),
  };
}

function listingOn(hole: Hole, system: RadialSystem, first: Grids, count: number): SystemListing | undefined {
  const wantedOn = (grids: Grids): Wanted => wantedOf(hole, grids, system, count);
  let [grids, listing] = [first, coarseListing(first, system, wantedOn(first))];
  const probe = listing.modes.find(({ omega }) => modulus(omega) > NEAR_BRANCH_POINT);
  const omega = probe?.omega ?? (Number.isFinite(listing.doubt?.re) ? listing.doubt : null);
  const isSettled = count === 0 && (listing.growing || !listing.doubt);
  if (omega && !isSettled && !(probe && probe.error < WELL_RESOLVED)) {
    grids = tunedGrids(hole, system, first, omega);
    if (grids !== first) listing = coarseListing(grids, system, wantedOn(grids));
  }
  listing = finerListing(grids, system, wantedOn(grids), listing);
  const witness = listing.growing ?? listing.modes.at(0);
  if (witness && !agreesWithRealAxis(hole, system, grids, witness)) return undefined;
  return { ...listing, system, grids };
}

function systemListing(hole: Hole, system: RadialSystem, count: number): SystemListing | NoSolution {
  let failure = new NoSolution("unresolved", "the equations are singular too near to the real radii");
  for (const turn of TURNS) {
    const listing = attempt(() => listingOn(hole, system, hole.gridsFor(system, { turn, spread: 1 }), count));
    if (listing instanceof NoSolution) failure = listing;
    else if (listing) return listing;
  }
  return failure;
}

function massiveNote(field: string, { contour }: Grids): string {
  const degrees = Math.floor(((contour.angle - CONTINUUM_WIDTH) * 180) / Math.PI);
  return `${field} is massive, and the lists leave out its damped bound states, and modes whose ω or wave number lies more than ${degrees}° below the real axis`;
}

export function searchSector(hole: Hole, sector: Sector, request: Request): Findings<Track> {
  const systems = systemsOf(hole.equations, sector);
  const { count = usualCount(systems), tolerance } = request;
  const attempts = systems.map((system) => systemListing(hole, system, count));
  const listings = attempts.filter((listing): listing is SystemListing => !(listing instanceof NoSolution));
  const grows = listings.some(({ growing }) => growing);
  const failure = attempts.find((listing) => listing instanceof NoSolution)?.message;
  if (failure)
    return {
      found: [],
      shortfall: failure,
      notes: [],
      stable: grows ? false : null,
      reason: grows ? null : failure,
    };

  const near = ({ re, im }: Complex): string => {
    const [real, imaginary] = [re, im].map((part) => brief(Math.abs(part) / hole.equations.size, 2));
    return Number.isFinite(re + im) ? ` near ω = ${real} ${im < 0 ? "-" : "+"} ${imaginary}i` : "";
  };
  let doubt = listings
    .flatMap((listing) => listing.doubt ?? [])
    .sort((a, b) => b.im - a.im)
    .at(0);
  const chosen = listings
    .flatMap((listing) => listing.modes.map((mode) => ({ ...listing, mode })))
    .filter(({ mode }) => !doubt || mode.omega.im >= doubt.im)
    .sort((a, b) => b.mode.omega.im - a.mode.omega.im)
    .slice(0, count);

  const found: Found<Track>[] = [];
  for (const { grids, system, mode: first } of chosen) {
    const ledBy = leaderOf(grids, system, first);
    const mode = converged(grids, system, first, tolerance);
    if (mode.error > LARGEST_ERROR * Math.max(modulus(mode.omega), NEAR_BRANCH_POINT)) {
      doubt = mode.omega;
      break;
    }
    found.push({
      mode: hole.modeOf(sector, grids, mode, ledBy),
      track: trackOf(sector, grids, system, mode, ledBy),
    });
  }

  const unsettled = listings.find(
    (own) => own.doubt && !own.modes.some(({ omega }) => omega.im < -SLOW),
  )?.doubt;
  const verdict: Verdict =
    grows || !unsettled
      ? { stable: !grows, reason: null }
      : { stable: null, reason: `the modes don't converge, beginning with one${near(unsettled)}` };
  return {
    ...verdict,
    found: found.sort((a, b) => b.mode.imaginary - a.mode.imaginary),
    shortfall:
      doubt && found.length < count
        ? `the list ends, since what comes next${near(doubt)} can't be confirmed`
        : null,
    notes: listings.flatMap(({ grids, system }) =>
      [...hole.massesIn(system).keys()].map((field) => massiveNote(field, grids)),
    ),
  };
}
