/** The least damped modes of one system, with none left out: every eigenvalue of a grid is accounted for in turn. */
import { complex, distance, modulus, type Complex } from "../../../core/linear/complex/complex.js";
import { spectrumOf } from "../pencil.js";
import type { RadialSystem } from "./collocation.js";
import { hasLevel, type Estimate } from "./converge.js";
import { examine, type Finding, type Survey } from "./examine.js";
import type { Grids } from "./grids.js";
import type { Place } from "./masses.js";
import {
  AGREEMENT,
  BEYOND_AXIS,
  CUT_END,
  FAR,
  MOST_SURVEYED,
  NEAR_BRANCH_POINT,
  SLOW,
} from "./thresholds.js";

export interface Listing {
  /** The least damped first. */
  modes: Estimate[];
  /** The eigenvalue that comes next and can't be confirmed, if the list ends for that reason. */
  doubt: Complex | null;
  /** A mode that is known to grow, even if it comes after the doubt. */
  growing: Estimate | null;
}

export interface Wanted {
  /** The list goes on to the first damped mode in any case, which shows that the grid sees modes at all. */
  count: number;
  /** About where the least damped modes lie. */
  frequency: number;
  placeOf(omega: Complex): Place;
  isListed(mode: Estimate): boolean;
}

/** Each survey skips a level, since the last one has already looked there. */
const LEVELS_APART = 2;
/** After so many surveys that add nothing to a list, finer ones are not worth their time. */
const MOST_IDLE_SURVEYS = 2;
/** Above the real axis, where no damped mode is. They take turns, so that no false eigenvalue stays in the way. */
const SHIFTS = [complex(0.8, 0.4), complex(0.55, 0.25), complex(1, 0.6)];
/** Infinite eigenvalues, which constraints bring, come out of rounding above this. */
const INFINITE = 1e3;

const isRightOfCut = (omega: Complex): boolean =>
  omega.re > -BEYOND_AXIS * modulus(omega) || modulus(omega) < SLOW / 10;

function candidatesOf({ grids, system, level }: Survey, wanted: Wanted): Complex[] | undefined {
  const { re, im } = SHIFTS[(level / LEVELS_APART) % SHIFTS.length];
  return spectrumOf(grids.pencil(system, level), complex(re * wanted.frequency, im))
    ?.filter(
      (omega) => modulus(omega) < INFINITE && isRightOfCut(omega) && wanted.placeOf(omega) !== "hidden",
    )
    .sort((a, b) => b.im - a.im);
}

/** Takes over what a coarser survey has settled, and examines the rest. */
function examinerAfter(earlier: Listing | undefined, survey: Survey): (omega: Complex) => Finding {
  const known = new Set(earlier?.modes);
  const isPastZero = earlier?.modes.some(({ omega }) => omega.im < -NEAR_BRANCH_POINT);
  return (omega) => {
    const [nearest] = [...known].sort((a, b) => distance(a.omega, omega) - distance(b.omega, omega));
    if (nearest && distance(nearest.omega, omega) < Math.max(nearest.error, AGREEMENT * modulus(omega))) {
      known.delete(nearest);
      return nearest;
    }
    return isPastZero && modulus(omega) < CUT_END ? "false" : examine(survey, omega);
  };
}

function listingOn(survey: Survey, wanted: Wanted, earlier?: Listing): Listing {
  const listing: Listing = { modes: [], doubt: null, growing: null };
  const candidates = candidatesOf(survey, wanted);
  if (!candidates) return { ...listing, doubt: complex(NaN, Infinity) };
  const isEnough = (): boolean =>
    listing.modes.length >= wanted.count && listing.modes.some(({ omega }) => omega.im < -SLOW);

  const findingFor = examinerAfter(earlier, survey);
  for (const omega of candidates) {
    if (isEnough() || (listing.doubt && (listing.growing || omega.im < -SLOW))) break;
    const finding = findingFor(omega);
    if (finding === "in doubt") listing.doubt ??= omega;
    if (typeof finding === "string") continue;
    if (finding.omega.im > finding.error) listing.growing ??= finding;
    const isMirrorImage = finding.omega.re < -finding.error;
    if (!listing.doubt && !isMirrorImage && wanted.isListed(finding)) listing.modes.push(finding);
    if (listing.growing && wanted.count === 0) return listing;
  }
  // Waves have infinitely many modes, so a grid that has run out of them can't tell what comes next.
  if (!isEnough()) listing.doubt ??= complex(NaN, listing.modes.at(-1)?.omega.im ?? Infinity);
  return listing;
}

const surveyOf = (
  grids: Grids,
  system: RadialSystem,
  level: number,
  { frequency, placeOf }: Wanted,
): Survey => ({
  ...{ grids, system, level },
  far: FAR * frequency,
  isCrowded: (omega) => placeOf(omega) === "crowded",
});

export const coarseListing = (grids: Grids, system: RadialSystem, wanted: Wanted): Listing =>
  listingOn(surveyOf(grids, system, 0, wanted), wanted);

/** Surveys finer grids for as long as something is in doubt and they help. */
export function finerListing(grids: Grids, system: RadialSystem, wanted: Wanted, coarse: Listing): Listing {
  let best = coarse;
  for (let level = LEVELS_APART, idle = 0; best.doubt && idle < MOST_IDLE_SURVEYS; level += LEVELS_APART) {
    if (best.growing && wanted.count === 0) break;
    if (!hasLevel(system, level, MOST_SURVEYED) || !hasLevel(system, level + 1)) break;
    const listing = listingOn(surveyOf(grids, system, level, wanted), wanted, best);
    const gain = listing.modes.length - best.modes.length;
    // With no mode yet there is no verdict either, and that is worth every grid.
    idle = gain > 0 || listing.modes.length === 0 ? 0 : idle + 1;
    if (gain >= 0) best = { ...listing, growing: listing.growing ?? best.growing };
  }
  return best;
}
