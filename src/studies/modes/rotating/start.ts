/** Finds a mode whose frequency is known in a basis, from where it can be followed. */
import { complex, distance, type Complex } from "../../../../contract/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { Mode } from "../result.js";
import { MOST_RADIAL, restretched } from "./adapt.js";
import type { Family } from "./basis.js";
import { uncertaintyOf, type PerturbedHole, type Refined } from "./hole.js";
import { LARGEST_ERROR, LARGEST_MISS } from "./thresholds.js";

/** By what factor a mode is too uncertain to be followed. */
export const excessOf = (mode: Refined, hole: PerturbedHole): number =>
  uncertaintyOf(mode) / ((LARGEST_MISS / 4) * hole.spacingAt(mode.basis));

/** `reach` must suit the hole's spin. Without spin the harmonics are not coupled, and 0 will do. */
export function startAt(hole: PerturbedHole, family: Family, omega: Complex, reach: number): Refined {
  // The first gives a fundamental mode to 1e-5; overtones and massive fields need more.
  const first = 10;
  for (let radial = first; radial < MOST_RADIAL; radial = Math.ceil((4 * radial) / 3)) {
    const mode = hole.refine(hole.guess(family, omega, { radial, reach }));
    const mismatch = distance(mode.omega, omega) / hole.spacingAt(mode.basis);
    if (!(excessOf(mode, hole) < 1 && mismatch < LARGEST_ERROR / 4)) continue;
    return radial === first ? mode : restretched(hole, mode);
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
