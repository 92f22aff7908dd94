/** The least damped modes of one system, with none left out: every eigenvalue of a grid is accounted for in turn. */
import { complex, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { spectrumOf } from "../pencil.js";
import type { RadialSystem } from "./collocation.js";
import { hasLevel, type Estimate } from "./converge.js";
import { examine, type Finding, type Survey } from "./examine.js";
import type { Grids } from "./grids.js";
import type { Place } from "./masses.js";
import { AGREEMENT, BEYOND_AXIS, CUT_END, MOST_SURVEYED, NEAR_BRANCH_POINT, SLOW } from "./thresholds.js";

export interface Listing {
  /** The least damped first. */
  modes: Estimate[];
  /** The eigenvalue that comes next and can't be confirmed, if the list ends for that reason. */
  doubt: Complex | null;
  /** A mode that is known to grow, even if it comes after the doubt. */
  growing: Estimate | null;
  /** True if every eigenvalue that could grow is accounted for. */
  isCleared: boolean;
}

export interface Wanted {
  count: number;
  /** True where there are infinitely many modes, so that a grid that has run out of them can't tell what comes next. */
  isEndless: boolean;
  /** If true, the verdict waits for a damped mode, which shows that the grid sees modes at all. */
  needsWitness: boolean;
  /** Beyond this |ω|, false eigenvalues are the rule. */
  far: number;
  masses: number[];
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
const INFINITE = 1e4;

const isRightOfCut = (omega: Complex): boolean =>
  omega.re > -BEYOND_AXIS * modulus(omega) || modulus(omega) < (omega.im > 0 ? SLOW : SLOW / 10);

function candidatesOf({ grids, system, level }: Survey, wanted: Wanted): Complex[] | undefined {
  const { re, im } = SHIFTS[(level / LEVELS_APART) % SHIFTS.length];
  return spectrumOf(grids.pencil(system, level), complex(re * wanted.frequency, im))
    ?.filter(
      (omega) => modulus(omega) < INFINITE && isRightOfCut(omega) && wanted.placeOf(omega) !== "hidden",
    )
    .sort((a, b) => b.im - a.im);
}

/** The eigenvalues at zero that change the mass and the charges. Only the monopole of the metric has so plain a count. */
const changesOfHole = ({ l, fields, waves }: RadialSystem): number =>
  l === 0 && fields.includes("metric") ? new Set(fields).size - waves.length : Infinity;

/** Takes over what a coarser survey has settled, and examines the rest. */
function examinerAfter(earlier: Listing | undefined, survey: Survey): (omega: Complex) => Finding {
  const known = new Set(earlier?.modes);
  let changes = changesOfHole(survey.system);
  const isPastZero = earlier?.modes.some(({ omega }) => omega.im < -NEAR_BRANCH_POINT);
  return (omega) => {
    const [nearest] = [...known].sort((a, b) => distance(a.omega, omega) - distance(b.omega, omega));
    if (nearest && distance(nearest.omega, omega) < Math.max(nearest.error, AGREEMENT * modulus(omega))) {
      known.delete(nearest);
      return nearest;
    }
    if (isPastZero && modulus(omega) < CUT_END) return "false";
    const finding = examine(survey, omega);
    // At a fold a mode merges with the change of mass, and the error splits the two. Only their number tells.
    return finding === "false" && modulus(omega) < SLOW && changes-- <= 0 ? "in doubt" : finding;
  };
}

/** Two eigenvalues apart that lead to one mode: one of them is false, or stands for a mode that the grid blurs. */
function isRepeat(origins: Map<Estimate, Complex>, mode: Estimate, origin: Complex): boolean {
  return [...origins].some(
    ([other, own]) =>
      distance(other.omega, mode.omega) < Math.min(other.error + mode.error, distance(own, origin) / 2) &&
      distance(own, origin) > AGREEMENT * modulus(origin),
  );
}

function listingOn(survey: Survey, wanted: Wanted, earlier?: Listing): Listing {
  const listing: Listing = { modes: [], doubt: null, growing: null, isCleared: false };
  const candidates = candidatesOf(survey, wanted);
  if (!candidates) return { ...listing, doubt: complex(NaN, Infinity) };
  const hasWitness = (): boolean => listing.modes.some(({ omega }) => omega.im < -SLOW);
  const isEnoughBefore = (next: number): boolean =>
    listing.modes.length >= wanted.count &&
    (hasWitness() || listing.growing !== null || (!wanted.needsWitness && next < -SLOW));

  const findingFor = examinerAfter(earlier, survey);
  const origins = new Map<Estimate, Complex>();
  for (const omega of candidates) {
    if (isEnoughBefore(omega.im) || (listing.doubt && (listing.growing || omega.im < -SLOW))) break;
    // The list has ended, and the verdict can only still be false. Growing modes lie on the axis as a rule.
    if (listing.doubt && Math.abs(omega.re) > BEYOND_AXIS * modulus(omega)) continue;
    const finding = findingFor(omega);
    if (finding === "false") continue;
    if (finding === "in doubt" || isRepeat(origins, finding, omega)) {
      listing.doubt ??= omega;
      continue;
    }
    origins.set(finding, omega);
    if (finding.omega.im > finding.error && wanted.isListed(finding)) listing.growing ??= finding;
    const isMirrorImage = finding.omega.re < -finding.error && modulus(finding.omega) > SLOW;
    if (!listing.doubt && !isMirrorImage && wanted.isListed(finding)) listing.modes.push(finding);
  }
  listing.isCleared = wanted.needsWitness ? hasWitness() : !listing.doubt || listing.doubt.im < -SLOW;
  if (wanted.isEndless && !isEnoughBefore(-Infinity))
    listing.doubt ??= complex(NaN, listing.modes.at(-1)?.omega.im ?? -SLOW);
  return listing;
}

const surveyOf = (
  grids: Grids,
  system: RadialSystem,
  level: number,
  { far, masses, placeOf }: Wanted,
): Survey => ({
  ...{ grids, system, level },
  far,
  masses,
  isCrowded: (omega) => placeOf(omega) === "crowded",
});

export const coarseListing = (grids: Grids, system: RadialSystem, wanted: Wanted): Listing =>
  listingOn(surveyOf(grids, system, 0, wanted), wanted);

/** Surveys finer grids for as long as something is in doubt and they help. */
export function finerListing(grids: Grids, system: RadialSystem, wanted: Wanted, coarse: Listing): Listing {
  let best = coarse;
  for (let level = LEVELS_APART, idle = 0; best.doubt && idle < MOST_IDLE_SURVEYS; level += LEVELS_APART) {
    if ((best.growing || best.isCleared) && wanted.count === 0) break;
    if (!hasLevel(system, level, MOST_SURVEYED) || !hasLevel(system, level + 1)) break;
    const listing = listingOn(surveyOf(grids, system, level, wanted), wanted, best);
    const gain = listing.modes.length - best.modes.length;
    // A verdict is worth every grid.
    idle = gain > 0 || !(listing.isCleared || listing.growing) ? 0 : idle + 1;
    const isCleared = listing.isCleared || best.isCleared;
    // A doubt that a coarser survey has cleared away is no reason to give for the end of the list.
    const kept = gain === 0 && best.isCleared && !listing.isCleared ? best : listing;
    if (gain >= 0) best = { ...kept, isCleared, growing: listing.growing ?? best.growing };
  }
  return best;
}
