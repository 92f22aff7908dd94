/** Refines a mode of a rotating hole, and bounds its error. */
import { distance, modulus, type Complex } from "../../../core/linear/complex/complex.js";
import { brief, NoSolution } from "../../../core/no-solution.js";
import { CONTOURS_AGREE, LESSER_TURN } from "../spherical/thresholds.js";
import { decaysOf, finer, restretched } from "./adapt.js";
import { unknownsIn, type Resolution } from "./basis.js";
import { isNear, LEAST_GAIN } from "./follow.js";
import { uncertaintyOf, type Refined, type RotatingHole } from "./hole.js";

export interface Confirmed {
  omega: Complex;
  /** The change from a coarser basis, the residual of all the equations, and the background's share. */
  error: number;
}

/** The first basis that is compared with a finer one. A fundamental mode is good to about 1e-6 in it. */
const FIRST: Resolution = { radial: 14, reach: 6 };
/** A basis of this size takes a second or two. */
const CHEAP_UNKNOWNS = 1800;
/** A larger one is used only if the aim is missed by more than this factor. */
export const TOLERATED_MISS = 10;
/** The normal equations then take 300 MB, and about ten seconds. */
const MOST_UNKNOWNS = 4000;
/** Gauss-Newton steps stop at this share of the aim, and the residual is aimed at that one. */
const [STEP_SHARE, RESIDUAL_SHARE] = [0.01, 0.3];
/** The error of ω is usually about this share of its uncertainty. */
const LIKELY_SHARE = 0.05;
/** The stretch is left alone if the radial series omits no more than this many times the aim. */
const EASILY_RESOLVED = 3;
/** An error of this share of the distance between overtones confirms nothing. */
const LARGEST_ERROR = 0.01;

/** How far the mode moves on a hole that is as rough as the solution's estimate allows. */
function backgroundError(hole: RotatingHole, mode: Refined, enough: number): number {
  const { omega } = hole.roughened(mode, enough);
  return distance(omega, mode.omega) + hole.solution.errorEstimate * Math.max(1, modulus(mode.omega));
}

/** A singularity between the contour and the real axis would change the mode, and yet it would converge. */
function requireAgreementWithRealAxis(hole: RotatingHole, mode: Refined): void {
  const { family, contour } = mode.basis;
  const angle = family.isTilted ? LESSER_TURN * contour.angle : 0;
  const other = hole.refine(mode, { contour: { ...contour, angle } }, uncertaintyOf(mode));
  const allowance =
    uncertaintyOf(mode) +
    uncertaintyOf({ ...other, sensitivity: Math.max(other.sensitivity, mode.sensitivity) });
  if (distance(other.omega, mode.omega) > CONTOURS_AGREE * allowance)
    throw new NoSolution("unresolved", "its equations are singular too near to the real radii");
}

/** What the finer of two may still be off by. Where the residual falls slowly, that is more than their difference. */
function gridError(coarser: Refined, mode: Refined): number {
  const ratio = Math.min(LEAST_GAIN, mode.residual / coarser.residual);
  return distance(mode.omega, coarser.omega) / (1 - ratio) + mode.residual + mode.lastStep;
}

function finerFor(
  hole: RotatingHole,
  mode: Refined,
  aim: number,
  mostUnknowns: number,
): Resolution | undefined {
  const expected = Math.max(mode.residual, LIKELY_SHARE * uncertaintyOf(mode));
  const gain = Math.max(2, expected / (RESIDUAL_SHARE * aim));
  return finer(hole, mode, { gain, bothWays: true, mostUnknowns });
}

/** As good as `aim`, or else as good as it gets. Throws NoSolution if the finer bases don't bear the mode out. */
export function confirmed(
  hole: RotatingHole,
  coarse: Refined,
  aim: number,
  onBasis?: (unknowns: number) => void,
): Confirmed {
  const enough = STEP_SHARE * aim;
  const { radial, reach } = coarse.basis;
  const first = { radial: Math.max(radial, FIRST.radial), reach: Math.max(reach, FIRST.reach) };
  let mode = hole.refine(coarse, first, enough);
  if (decaysOf(mode).radial.omitted > EASILY_RESOLVED * aim) mode = restretched(hole, mode, enough);
  requireAgreementWithRealAxis(hole, mode);

  let best = { omega: mode.omega, error: Infinity, coarser: mode };
  while (best.error > aim) {
    const resolution =
      finerFor(hole, mode, aim, CHEAP_UNKNOWNS) ??
      (best.error > TOLERATED_MISS * aim && finerFor(hole, mode, TOLERATED_MISS * aim, MOST_UNKNOWNS));
    if (!resolution) break;
    onBasis?.(unknownsIn(hole.basis({ ...mode.basis, ...resolution })));
    const next = hole.refine(mode, resolution, enough);
    const error = gridError(mode, next);
    // If the finer basis is no better, the last small difference may have been chance.
    if (error < best.error) best = { omega: next.omega, error, coarser: mode };
    else best.error = Math.max(best.error, distance(next.omega, best.omega));
    if (!(next.residual < LEAST_GAIN * mode.residual)) break;
    mode = next;
  }
  const error = best.error + backgroundError(hole, best.coarser, enough);
  if (error < LARGEST_ERROR * hole.spacing && isNear(best.omega, coarse.omega, hole))
    return { omega: best.omega, error };
  const left = Number.isFinite(error)
    ? `: they leave an error of ${brief(error / hole.equations.size, 2)}`
    : "";
  throw new NoSolution("unresolved", `finer grids don't confirm it${left}`);
}
