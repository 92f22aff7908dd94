/** Follows a mode along a path of black holes, in steps that are too short for it to become its neighbour. */
import { add, complex, distance, scaled, type Complex } from "../../../core/linear/complex/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { finer, restretched } from "./adapt.js";
import { carried, overlap } from "./basis.js";
import { uncertaintyOf, type Refined, type RotatingHole } from "./hole.js";
import type { Path } from "./path.js";
import { excessOf, SMALL_STEP, startAt } from "./start.js";

/** ω may miss its prediction by this share of the distance between overtones. */
const LARGEST_MISS = 0.15;
/** The vectors of modes with other harmonics, or led by other fields, overlap far less. */
const LEAST_OVERLAP = 0.95;
/** A finer basis aims this far below the allowed uncertainty, so that it lasts for some steps. */
const RESERVE = 3;
/** A residual that a finer basis doesn't cut by this much belongs to no mode. */
export const LEAST_GAIN = 0.7;
const MOST_HALVINGS = 8;
/** A step then takes about two seconds. */
const MOST_UNKNOWNS = 2000;

export const isNear = (omega: Complex, expected: Complex, hole: RotatingHole): boolean =>
  distance(omega, expected) < LARGEST_MISS * hole.spacing;

/** The mode that continues `last` near the predicted ω, in a basis just fine enough. */
function continued(hole: RotatingHole, last: Refined, omega: Complex): Refined | "too far" | "too fine" {
  for (let round = 0, changes = {}, residual = Infinity; ; round++) {
    const found = hole.refine({ ...last, omega }, changes, SMALL_STEP);
    // In too coarse a basis an overtone slides to where the residual is merely least, and there it seems insensitive.
    const mode = { ...found, sensitivity: Math.max(found.sensitivity, last.sensitivity / 2) };
    const isAlike = overlap(mode.vector, carried(last.vector, last.basis, mode.basis)) > LEAST_OVERLAP;
    const leastMiss = distance(mode.omega, omega) - uncertaintyOf(mode);
    if (!(isAlike && leastMiss < LARGEST_MISS * hole.spacing)) return "too far";
    if (excessOf(mode, hole) < 1) return isNear(mode.omega, omega, hole) ? mode : "too far";
    // The first finer basis grows in one direction alone, which may be the wrong one.
    if (round > 1 && !(mode.residual < LEAST_GAIN * residual)) return "too far";

    const gain = RESERVE * excessOf(mode, hole);
    const resolution = finer(hole, mode, {
      gain,
      bothWays: round > 0,
      mostUnknowns: MOST_UNKNOWNS,
    });
    if (!resolution) return "too fine";
    [changes, residual] = [resolution, mode.residual];
  }
}

interface Visit {
  fraction: number;
  mode: Refined;
}

/** By the parabola through the last three. */
function predicted(visits: Visit[], fraction: number): Complex {
  const last = visits.slice(-3);
  const weightOf = (own: Visit): number =>
    last
      .filter((other) => other !== own)
      .reduce((weight, other) => (weight * (fraction - other.fraction)) / (own.fraction - other.fraction), 1);
  return last.reduce((omega, visit) => add(omega, scaled(visit.mode.omega, weightOf(visit))), complex(0));
}

/** The mode at the path's end, in a coarse basis. Throws NoSolution where it is lost. */
export function followed(
  path: Path,
  start: Refined,
  onStep?: (place: string, mode: Refined) => void,
): Refined {
  const visits: Visit[] = [{ fraction: 0, mode: start }];
  const advance = (fraction: number, halvings: number): void => {
    const last = visits[visits.length - 1];
    const hole = path.holeAt(fraction);
    const omega = predicted(visits, fraction);
    const { family, reach } = last.mode.basis;
    if (!family.isTilted && hole.needsTilt(family.field, omega))
      last.mode = startAt(path.holeAt(last.fraction), { ...family, isTilted: true }, last.mode.omega, reach);
    const mode = continued(hole, last.mode, omega);
    if (typeof mode !== "string") {
      const hasGrown = mode.basis.radial > last.mode.basis.radial;
      visits.push({ fraction, mode: hasGrown ? restretched(hole, mode, SMALL_STEP) : mode });
      return onStep?.(path.placeAt(fraction), mode);
    }
    if (mode === "too fine" || halvings === MOST_HALVINGS) {
      const trouble =
        mode === "too fine" ? "the grids don't resolve it" : "it can't be told from its neighbours";
      throw new NoSolution("unresolved", `${trouble} beyond ${path.placeAt(last.fraction)}`);
    }
    advance((last.fraction + fraction) / 2, halvings + 1);
    advance(fraction, halvings + 1);
  };
  for (let step = 1; step <= path.steps; step++) advance(step / path.steps, 0);
  return visits[visits.length - 1].mode;
}
