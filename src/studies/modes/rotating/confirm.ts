/** Refines a mode of a rotating hole, and bounds its error. */
import { distance, type Complex } from "../../../core/linear/complex/complex.js";
import { brief, NoSolution } from "../../../core/no-solution.js";
import { tailsOf, type Resolution } from "./basis.js";
import { isNear } from "./follow.js";
import { RotatingHole, type Refined, type Ringing } from "./hole.js";

export interface Confirmed {
  omega: Complex;
  /** The change from a basis that is coarser both ways, the residual of all the equations, and the background's share. */
  error: number;
}

/** The first basis that is compared with a finer one. A fundamental mode is good to about 1e-6 in it. */
const FIRST: Resolution = { radial: 14, reach: 6 };
/** The pencil and its factors then take about 600 MB, and ten seconds. */
const MOST_UNKNOWNS = 1900;
/** A direction whose tail is this much the larger gets a double step. */
const LOPSIDED = 30;
/** An error that a finer basis doesn't cut by this much is noise, which further ones only magnify. */
const LEAST_GAIN = 0.7;
/** An error of this share of the distance between overtones confirms nothing. */
const LARGEST_ERROR = 0.01;

function finerBothWays({ vector, basis }: Ringing): Resolution {
  const tails = tailsOf(vector, basis);
  return {
    radial: basis.radial + (tails.radial > LOPSIDED * tails.reach ? 8 : 4),
    reach: basis.reach + (tails.reach > LOPSIDED * tails.radial ? 4 : 2),
  };
}

/** As good as `aim`, or else as good as it gets. Throws NoSolution if the finer bases don't bear the mode out. */
export function confirmed(hole: RotatingHole, coarse: Ringing, aim: number, onBasis?: (unknowns: number) => void): Confirmed {
  const enough = aim / 100;
  const { family, contour, radial, reach } = coarse.basis;
  const roughHole = new RotatingHole(hole.kernel, hole.solution, true);
  const [exact, rough] = [hole, roughHole].map((own) => own.refine(coarse, coarse.basis, enough));
  const ofBackground = distance(exact.omega, rough.omega);

  const first = { radial: Math.max(radial, FIRST.radial), reach: Math.max(reach, FIRST.reach) };
  let mode: Refined = first.radial === radial && first.reach === reach ? exact : hole.refine(exact, first, enough);
  let best: Confirmed = { omega: mode.omega, error: Infinity };
  while (best.error > aim + ofBackground) {
    const resolution = finerBothWays(mode);
    const unknowns = hole.basis(family, contour, resolution).harmonics.length * resolution.radial;
    if (unknowns > MOST_UNKNOWNS && best.error < Infinity) break;
    onBasis?.(unknowns);
    const next = hole.refine(mode, resolution, enough);
    const error = distance(next.omega, mode.omega) + next.residual + next.lastStep + ofBackground;
    const hasStalled = !(error < LEAST_GAIN * best.error);
    if (error < best.error) best = { omega: next.omega, error };
    if (hasStalled) break;
    mode = next;
  }
  if (best.error < LARGEST_ERROR * hole.spacing && isNear(best.omega, coarse.omega, hole)) return best;
  throw new NoSolution("unresolved", `finer grids don't confirm it: they leave an error of ${brief(best.error / hole.equations.size, 2)}`);
}
