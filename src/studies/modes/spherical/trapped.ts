/**
 * The growing and the slow modes in a well away from the horizon. There ω² is a small difference of large terms, so a
 * coarse grid shows them far from their place, or not at all. Each well gets a survey on real radii that resolve it.
 */
import { complex, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import { spectrumOf } from "../pencil.js";
import type { RadialSystem } from "./collocation.js";
import { converged, hasLevel, onLevel, smoothVector, type Estimate } from "./converge.js";
import { examine, isWithoutSolution, type Finding, type Survey } from "./examine.js";
import { SIZES } from "./grids.js";
import type { Hole } from "./hole.js";
import type { SystemListing } from "./listings.js";
import * as limits from "./thresholds.js";
import { wellsOf, type Well } from "./wells.js";

/** The usual survey takes no trapped mode above this |ω| for a false one. */
const SLOW_OSCILLATION = 3 * limits.NEAR_BRANCH_POINT;
/** A trapped mode lies within this angle of the real axis. The branch cut's false eigenvalues lie far below. */
const TRAPPED = 0.3;
/** The usual surveys have seen what the coarser ones show. */
const FIRST_LEVEL = 2;
/** Near to the slow modes, and on neither axis. */
const SHIFT = complex(0.4, 0.3);

const UNRESOLVED = "the potential has a well that the grids don't resolve, and a mode may lie in it";

const isOnAxis = ({ re, im }: Complex): boolean => im > 0 && Math.abs(re) < limits.BEYOND_AXIS * im;

/** Beside a massive field, the massless ones' continuous spectrum covers it. */
const isRealAxisFree = (hole: Hole, system: RadialSystem): boolean =>
  hole.massesIn(system).size === 0 || hole.isOfMassiveFields(system);

/** Its damping may be far below its error, so it need only converge. */
function examineTrapped(survey: Survey, omega: Complex): Finding {
  const { grids, system, level } = survey;
  const size = modulus(omega);
  const first = onLevel(grids, system, { omega, vector: smoothVector(system, level) }, level + 1, size);
  const pair = converged(grids, system, first, limits.LARGEST_ERROR * size);
  const isSame = distance(pair.omega, omega) < size / 2;
  if (isSame && pair.error < limits.SLOW_AGREEMENT * size) return pair;
  return isWithoutSolution(survey, omega) ? "false" : "in doubt";
}

/** What the survey adds to the `known` modes. */
function listingOn(hole: Hole, survey: Survey, known: Estimate[]): SystemListing {
  const { grids, system, level, masses } = survey;
  const listing: SystemListing = { system, grids, modes: [], doubt: null, growing: null, isCleared: true };
  const spectrum = spectrumOf(grids.pencil(system, level), SHIFT);
  if (!spectrum) return { ...listing, doubt: complex(NaN, 0), isCleared: false };

  const highest = isRealAxisFree(hole, system)
    ? Math.min(SLOW_OSCILLATION, ...masses.map((mass) => mass / 2))
    : 0;
  const isTrapped = ({ re, im }: Complex): boolean => re < highest && Math.abs(im) < TRAPPED * re;
  // These slices blur fast growth, so it is looked at only for the verdict's sake.
  const fastest = known.some(({ omega }) => omega.im > 0) ? limits.FAST_GROWTH : survey.far;
  const slowest = system.fields.includes("metric") ? limits.SLOW : limits.SPLIT_ZERO;
  const candidates = spectrum
    .filter((omega) => modulus(omega) > slowest && omega.im < fastest)
    .filter((omega) => isOnAxis(omega) || isTrapped(omega))
    .sort((a, b) => b.im - a.im);

  const unmatched = new Set(known);
  const isKnown = (omega: Complex, reach: number): boolean => {
    const match = [...unmatched].find((mode) => distance(mode.omega, omega) < reach + mode.error);
    return match !== undefined && unmatched.delete(match);
  };
  for (const omega of candidates) {
    if (isKnown(omega, limits.AGREEMENT * modulus(omega))) continue;
    const finding = isOnAxis(omega) ? examine(survey, omega) : examineTrapped(survey, omega);
    if (finding === "false") continue;
    if (finding === "in doubt") {
      if (isKnown(omega, limits.PERSISTENCE * modulus(omega))) continue;
      listing.doubt ??= omega;
      listing.isCleared &&= omega.im < -limits.SLOW;
      continue;
    }
    if (isKnown(finding.omega, finding.error + limits.AGREEMENT * modulus(omega))) continue;
    const grows = finding.omega.im > finding.error;
    if (grows) listing.growing ??= finding;
    // A massive field's damped bound states are never listed.
    if (grows || masses.length === 0) listing.modes.push(finding);
  }
  return listing;
}

function listingIn(hole: Hole, system: RadialSystem, well: Well, known: Estimate[]): SystemListing {
  const tuning = { region: "bound", turn: 1, spread: 1 } as const;
  const spread = well.stretch / hole.gridsFor(system, tuning).contour.stretch;
  const grids = hole.gridsFor(system, { ...tuning, spread });
  const masses = [...hole.massesIn(system).values()].map(Math.sqrt);
  // No mode grows faster than the well is deep, and the points count its wave number.
  const far = well.points * Math.max(1, 1 / well.stretch);
  const levels = [...SIZES.keys()].filter(
    (level) =>
      level >= FIRST_LEVEL && hasLevel(system, level, limits.MOST_SURVEYED) && hasLevel(system, level + 1),
  );
  const resolving = levels.filter((level) => SIZES[level] >= well.points);

  let listing: SystemListing | undefined;
  // Slow growth that a grid has moved to the real axis calls for the next grid, but only where it can be seen.
  for (const level of resolving.length > 0 && isRealAxisFree(hole, system) ? resolving : levels.slice(-1)) {
    const survey = { grids, system, level, far, masses, isCrowded: () => false };
    const finer = attempt(() => listingOn(hole, survey, known));
    if (finer instanceof NoSolution) break;
    listing = finer;
    if (!listing.doubt) break;
  }
  if (listing && resolving.length > 0) return listing;
  const { modes = [], growing = null, doubt = null } = listing ?? {};
  // The count of nodes clears a single function without any grid.
  const isCleared = system.equations === 1;
  return { system, grids, modes, growing, doubt: doubt ?? complex(NaN, 0), isCleared, reason: UNRESOLVED };
}

/** A listing for each well, of what the others lack. */
export function trappedIn(
  hole: Hole,
  system: RadialSystem,
  listings: SystemListing[],
  count: number,
): SystemListing[] {
  if (count === 0 && listings.some(({ growing }) => growing)) return [];
  // Its growing modes are counted by nodes, and its trapped ones are bound states.
  if (system.equations === 1 && hole.isOfMassiveFields(system)) return [];
  const trapped: SystemListing[] = [];
  for (const well of wellsOf(hole.equations, system)) {
    const known = [...listings, ...trapped].flatMap(({ modes }) => modes);
    trapped.push(listingIn(hole, system, well, known));
  }
  return trapped;
}
