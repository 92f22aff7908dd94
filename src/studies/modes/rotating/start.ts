/** Finds a mode whose frequency is known in a basis, from where it can be followed. */
import { complex, distance, type Complex } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { Mode } from "../result.js";
import { restretched } from "./adapt.js";
import type { Family } from "./basis.js";
import { uncertaintyOf, type PerturbedHole, type Refined } from "./hole.js";

/** The first gives a fundamental mode to 1e-5; overtones and massive fields need more. */
const RADIAL_SIZES = [10, 14, 18, 24, 32, 42, 56];
/** An uncertainty of this share of the distance between neighbouring modes calls for a finer basis. */
const LARGEST_UNCERTAINTY = 0.04;
/** A basis must meet a frequency that is known to this share of it. */
const LARGEST_MISMATCH = 0.002;

/** By what factor a mode is too uncertain to be followed. */
export const excessOf = (mode: Refined, hole: PerturbedHole): number =>
  uncertaintyOf(mode) / (LARGEST_UNCERTAINTY * hole.spacingAt(mode.basis));

/** `reach` must suit the hole's spin. Without spin the harmonics are not coupled, and 0 will do. */
export function startAt(hole: PerturbedHole, family: Family, omega: Complex, reach: number): Refined {
  for (const radial of RADIAL_SIZES) {
    const mode = hole.refine(hole.guess(family, omega, { radial, reach }));
    const mismatch = distance(mode.omega, omega) / hole.spacingAt(mode.basis);
    if (!(excessOf(mode, hole) < 1 && mismatch < LARGEST_MISMATCH)) continue;
    return radial === RADIAL_SIZES[0] ? mode : restretched(hole, mode);
  }
  throw new NoSolution("unresolved", "the grids don't resolve it");
}

/** A mode that is listed for this hole, in the harmonics up to `reach` from its own. */
export function startFrom(listed: Mode, hole: PerturbedHole, reach: number): Refined {
  const { l, m, ledBy } = listed;
  const omega = complex(listed.real * hole.equations.size, listed.imaginary * hole.equations.size);
  // Without spin a scalar that is odd about the equator vanishes, and may count as polar.
  const isScalar = hole.kernel.fields.some(({ name, kind }) => name === ledBy && kind === "scalar");
  const parity = isScalar ? hole.parityOf(ledBy) : listed.parity;
  return startAt(hole, { l, m, parity, field: ledBy, isTilted: hole.needsTilt(ledBy, omega) }, omega, reach);
}
