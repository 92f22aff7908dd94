/** Follows a mode along a path of black holes, in steps that are too short for it to become its neighbour. */
import { add, complex, distance, scaled, type Complex } from "../../../core/linear/complex/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import { carried, overlap, tailsOf, type Resolution } from "./basis.js";
import type { Refined, Ringing, RotatingHole } from "./hole.js";
import type { Path } from "./path.js";

/** ω may miss its prediction by this share of the distance between overtones. */
const LARGEST_MISS = 0.15;
/** The vectors of modes with other harmonics, or led by other fields, overlap far less. */
const LEAST_OVERLAP = 0.95;
/** A residual of this share of the distance between overtones calls for a finer basis. A false mode's never falls below it. */
const LARGEST_RESIDUAL = 0.01;
/** A coarse ω need be no better. */
const SMALL_STEP = 1e-5;
const MOST_HALVINGS = 6;
/** One factorisation of this many columns takes about a second. */
const MOST_UNKNOWNS = 900;

const isSettled = ({ residual, lastStep }: Refined, hole: RotatingHole): boolean =>
  Math.max(residual, lastStep) < LARGEST_RESIDUAL * hole.spacing;

/** Finer in the one direction in which the mode is resolved worse. */
function finer({ vector, basis }: Ringing): Resolution {
  const tails = tailsOf(vector, basis);
  const { radial, reach } = basis;
  return tails.radial > tails.reach ? { radial: radial + 4, reach } : { radial, reach: reach + 2 };
}

/** The mode near `start`, in a basis just fine enough, if there is one and `isSame` holds of it. */
function coarseMode(hole: RotatingHole, start: Ringing, isSame: (mode: Refined) => boolean): Refined | undefined {
  let mode = hole.refine(start, start.basis, SMALL_STEP);
  while (isSame(mode)) {
    if (isSettled(mode, hole)) return mode;
    if (mode.vector.length / 2 > MOST_UNKNOWNS) break;
    mode = hole.refine(mode, finer(mode), SMALL_STEP);
  }
  return undefined;
}

export const isNear = (omega: Complex, expected: Complex, hole: RotatingHole): boolean =>
  distance(omega, expected) < LARGEST_MISS * hole.spacing;

interface Visit {
  fraction: number;
  mode: Ringing;
}

/** By the parabola through the last three. */
function predicted(visits: Visit[], fraction: number): Complex {
  const last = visits.slice(-3);
  const weightOf = (own: Visit): number =>
    last.reduce((w, other) => (other === own ? w : (w * (fraction - other.fraction)) / (own.fraction - other.fraction)), 1);
  return last.reduce((omega, visit) => add(omega, scaled(visit.mode.omega, weightOf(visit))), complex(0));
}

/** The mode at the path's end, in a coarse basis. Throws NoSolution where it is lost. */
export function followed(path: Path, start: Ringing, onStep?: (place: string) => void): Ringing {
  const visits: Visit[] = [{ fraction: 0, mode: start }];
  const advance = (fraction: number, halvings: number): void => {
    const last = visits[visits.length - 1];
    const hole = path.holeAt(fraction);
    const omega = predicted(visits, fraction);
    const isSame = (next: Ringing): boolean =>
      isNear(next.omega, omega, hole) &&
      overlap(next.vector, carried(last.mode.vector, last.mode.basis, next.basis)) > LEAST_OVERLAP;
    const mode = coarseMode(hole, { ...last.mode, omega }, isSame);
    if (mode) {
      visits.push({ fraction, mode });
      return onStep?.(path.placeAt(fraction));
    }
    if (halvings === MOST_HALVINGS)
      throw new NoSolution("unresolved", `it can't be told from its neighbours beyond ${path.placeAt(last.fraction)}`);
    advance((last.fraction + fraction) / 2, halvings + 1);
    advance(fraction, halvings + 1);
  };
  for (let step = 1; step <= path.steps; step++) advance(step / path.steps, 0);
  return visits[visits.length - 1].mode;
}
