/** The numbers that following and confirming a mode share. */
import { DEFAULT_TOLERANCE } from "../../search/problem.js";

/** On the way to a hole, ω has only to be told from its neighbours. It is found to this share of the distance to them. */
export const ROUGHLY = 1e-5;
/** An overtone magnifies the error of the hole, which may be this on the way, and on a contour. */
export const BACKGROUND_ERROR = 1e-7;
/** ω may miss its prediction by this share of that distance. A mode is followed if it is four times surer than that. */
export const LARGEST_MISS = 0.15;
/** An error of this share confirms nothing: of that distance, or of a shift's own size. */
export const LARGEST_ERROR = 0.01;
/** A basis that isn't cheap is used only if the aim is missed by more than this factor, and then a note says so. */
export const TOLERATED_MISS = 10;
/** A basis of the first size takes two seconds. The normal equations of the second take 300 MB, and ten seconds. */
export const UNKNOWNS = { cheap: 2000, most: 4000 };
/** The distance at which the points lie thickest is sought in steps of this factor. */
export const STRETCH_STEP = 1.7;
/** From this `throat` on, which Kerr's hole has at χ = 0.97, modes crowd beside mΩ. */
export const LONG_THROAT = 4;

/** A digit costs far more in two dimensions, so a tolerance below the usual aim is relaxed towards it. */
export const relaxed = (tolerance: number, usualAim = 1e-6): number =>
  Math.max(tolerance, usualAim * Math.min(1, tolerance / DEFAULT_TOLERANCE));
