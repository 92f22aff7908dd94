/** The modes of one sector of a spherical hole, and the verdict on it. */
import { modulus, type Complex } from "../../../../contract/complex.js";
import { brief, NoSolution } from "../../../core/no-solution.js";
import type { Findings, Found, Request } from "../finder.js";
import type { Sector, Verdict } from "../result.js";
import type { RadialSystem } from "./collocation.js";
import { converged } from "./converge.js";
import { trackOf, type Track } from "./follow.js";
import type { Hole } from "./hole.js";
import { listingsOf, type SystemListing } from "./listings.js";
import { CONTINUUM_WIDTH } from "./masses.js";
import { overlookedIn } from "./overlooked.js";
import { leaderOf } from "./regions.js";
import { systemsOf } from "./systems.js";
import { AGREEMENT, LARGEST_ERROR, NEAR_BRANCH_POINT } from "./thresholds.js";
import { trappedIn } from "./trapped.js";

/** The fundamental and the first overtone of each field, and at least four. */
const usualCount = (systems: RadialSystem[]): number =>
  Math.max(4, 2 * new Set(systems.flatMap(({ waves }) => waves)).size);

const isListing = (attempt: SystemListing | NoSolution): attempt is SystemListing =>
  !(attempt instanceof NoSolution);

function near({ equations: { size } }: Hole, { re, im }: Complex): string {
  const shown = Math.abs(re) < AGREEMENT * im ? 0 : re;
  const [real, imaginary] = [shown, im].map((part) => brief(Math.abs(part) / size, 2));
  return Number.isFinite(re + im) ? ` near ω = ${real} ${im < 0 ? "-" : "+"} ${imaginary}i` : "";
}

/** From the last listing of each system, which is that of its damped modes. */
function massiveNotes(hole: Hole, listings: SystemListing[]): string[] {
  return [...new Map(listings.map(({ system, grids }) => [system, grids]))].flatMap(([system, grids]) => {
    const degrees = Math.floor(((grids.contour.angle - CONTINUUM_WIDTH) * 180) / Math.PI);
    const beyond =
      grids.tuning.region === "usual"
        ? `, and modes whose ω or wave number lies more than ${degrees}° below the real axis`
        : "";
    return [...hole.massesIn(system).keys()].map(
      (field) => `${field} is massive, and the lists leave out its damped bound states${beyond}`,
    );
  });
}

function verdictOn(hole: Hole, sector: Sector, listings: SystemListing[], failure?: string): Verdict {
  // Each in units of its error, which here includes that of the hole.
  const growths = listings.flatMap(({ grids, modes, growing }) =>
    [...modes, ...(growing ? [growing] : [])].map((mode) => {
      const { imaginary, errorEstimate } = hole.modeOf(sector, grids, mode, "");
      return imaginary / errorEstimate;
    }),
  );
  if (growths.some((growth) => growth > 1)) return { stable: false, reason: null };
  if (failure) return { stable: null, reason: failure };
  if (growths.some((growth) => growth >= -1))
    return { stable: null, reason: "a mode is neutral within its error, as at a bifurcation" };
  const open = listings.find(({ isCleared }) => !isCleared);
  if (!open) return { stable: true, reason: null };
  if (open.reason) return { stable: null, reason: open.reason };
  const first = open.doubt && near(hole, open.doubt);
  return { stable: null, reason: `the modes don't converge${first ? `, beginning with one${first}` : ""}` };
}

export function searchSector(hole: Hole, sector: Sector, request: Request): Findings<Track> {
  const systems = systemsOf(hole.equations, sector);
  const [tachyon] =
    systems.flatMap((system) => [...hole.massesIn(system)]).find(([, squared]) => squared < 0) ?? [];
  if (tachyon) {
    const shortfall = `${tachyon} has a negative squared mass, so all of its long waves grow, far from the hole as well`;
    return { found: [], shortfall, notes: [], stable: false, reason: null };
  }

  const { count = usualCount(systems), tolerance } = request;
  const attempts = systems.flatMap((system) => {
    const surveyed = listingsOf(hole, system, count);
    const counted = [...overlookedIn(hole, system, surveyed.filter(isListing), count), ...surveyed];
    return [...trappedIn(hole, system, counted.filter(isListing), count), ...counted];
  });
  const listings = attempts.filter(isListing);
  const failure = attempts.find((listing) => listing instanceof NoSolution)?.message;
  const verdict = verdictOn(hole, sector, listings, failure);
  if (failure) return { ...verdict, found: [], shortfall: failure, notes: [] };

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
      track: trackOf(hole, sector, grids, system, mode, ledBy),
    });
  }

  const cause = listings.find((listing) => listing.doubt === doubt)?.reason;
  return {
    ...verdict,
    found: found.sort((a, b) => b.mode.imaginary - a.mode.imaginary),
    shortfall:
      doubt && found.length < count
        ? `the list ends, since ${cause ?? `what comes next${near(hole, doubt)} can't be confirmed`}`
        : null,
    notes: massiveNotes(hole, listings),
  };
}
