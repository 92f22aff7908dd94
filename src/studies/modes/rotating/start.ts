/** Finds a mode whose frequency is known in a rotating basis, from where it can be followed. */
import { distance, type Complex } from "../../../core/linear/complex/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { Contour } from "../spherical/contour.js";
import { restretched } from "./adapt.js";
import { smoothVector, type Family } from "./basis.js";
import { uncertaintyOf, type Refined, type RotatingHole } from "./hole.js";

/** A slight turn off the real axis speeds convergence. More would magnify the background's noise, and gain nothing. */
const MASSLESS: Contour = { angle: 0.25, stretch: 1 };
/** Here the turn alone makes an outgoing wave decay, over some wavelengths. */
const TILTED: Contour = { angle: 1.1, stretch: 8 };
/** The first gives a fundamental mode to 1e-5; overtones and massive fields need more. */
const RADIAL_SIZES = [10, 14, 18, 24, 32, 42, 56];
/** The basis is fine enough if it meets the known frequency to this share of the distance between overtones. */
const LARGEST_MISMATCH = 0.002;
/** An uncertainty of this share of the distance between overtones calls for a finer basis. */
const LARGEST_UNCERTAINTY = 0.04;
/** A coarse ω need be no better. */
export const SMALL_STEP = 1e-5;

export const contourFor = ({ isTilted }: Family): Contour => (isTilted ? TILTED : MASSLESS);

/** By what factor a mode is too uncertain to be followed. */
export const excessOf = (mode: Refined, hole: RotatingHole): number =>
  uncertaintyOf(mode) / (LARGEST_UNCERTAINTY * hole.spacing);

/** `reach` must suit the hole's spin. Without spin the harmonics are not coupled, and 0 will do. */
export function startAt(hole: RotatingHole, family: Family, omega: Complex, reach: number): Refined {
  const isKnown = (mode: Refined): boolean =>
    excessOf(mode, hole) < 1 && distance(mode.omega, omega) < LARGEST_MISMATCH * hole.spacing;
  for (const radial of RADIAL_SIZES) {
    const basis = hole.basis({ family, contour: contourFor(family), radial, reach });
    const mode = hole.refine({ omega, vector: smoothVector(basis), basis }, {}, SMALL_STEP);
    if (!isKnown(mode)) continue;
    return radial === RADIAL_SIZES[0] ? mode : restretched(hole, mode, SMALL_STEP);
  }
  throw new NoSolution("unresolved", "the grids of a rotating hole don't resolve it");
}
