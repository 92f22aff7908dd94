/** Seeks the modes of a scalar without hair that no listed static mode continues, such as those that spin makes grow. */
import { complex, distance, type Complex } from "../../../../contract/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Sector } from "../result.js";
import type { Family, Resolution } from "./basis.js";
import { confirmed, type Confirmed } from "./confirm.js";
import { inUnitsOf, type Frequency } from "./frequency.js";
import { uncertaintyOf, type PerturbedHole } from "./hole.js";
import { excessOf } from "./start.js";

/** The rates of growth, times the size, from which Gauss-Newton steps set out. Each finds the mode that is nearest. */
const RATES = [2, 0.6, 0.15, 0.03];
/** Such a mode may gather at the poles, and so have many harmonics. With one function they cost little. */
const PROBE: Resolution = { radial: 24, reach: 12 };

type Test = (omega: Complex, error: number) => boolean;

function probed(hole: PerturbedHole, family: Family, aim: number, isWanted: Test): Confirmed | undefined {
  for (const rate of RATES) {
    const found = attempt(() => {
      // A mode turns from damped to growing where it keeps pace with the horizon, at ω = mΩ.
      const near = hole.refine(hole.guess(family, complex(family.m * hole.rotation, rate), PROBE));
      if (!isWanted(near.omega, -uncertaintyOf(near))) return undefined;
      const mode = hole.refine(near, hole.aimedAt(near.basis, near.omega));
      const isLikely = excessOf(mode, hole) < 1 && isWanted(mode.omega, uncertaintyOf(mode));
      return isLikely ? confirmed(hole, mode, aim) : undefined;
    });
    if (found && !(found instanceof NoSolution) && isWanted(found.mode.omega, found.error)) return found;
  }
  return undefined;
}

/**
 * At most one for each scalar, with the sector's m and its symmetry about the equator, that grows or is less damped than
 * the last one listed. To find none proves nothing.
 */
export function unlistedModes(
  hole: PerturbedHole,
  sector: Sector,
  listed: Frequency[],
  aim: number,
): Frequency[] {
  const { l, m, parity } = sector;
  const { size } = hole.equations;
  const lowest = Math.abs(m) + ((l - Math.abs(m)) % 2);
  const isNew: Test = (omega, error) =>
    listed.every(
      ({ real, imaginary, errorEstimate }) =>
        distance(omega, complex(size * real, size * imaginary)) > error + size * errorEstimate,
    );

  return hole.loneScalars.flatMap((field) => {
    const own = hole.parityOf(field);
    if (parity === "axial" && own === "polar") return [];
    const isTilted = hole.squaredMasses.has(field);
    // The probes meet the modes of the lowest l first, which the list of a higher l doesn't lack. Nor does it lack a
    // damped bound state.
    const floor = l === lowest && !isTilted ? Math.min(0, size * (listed.at(-1)?.imaginary ?? 0)) : 0;
    // A mode of negative frequency is the mirror image of one at −m, and with m = 0 of one in this list.
    const isWanted: Test = (omega, error) =>
      omega.im - error > (omega.re < -Math.abs(error) ? 0 : floor) && isNew(omega, error);
    const found = probed(hole, { l: lowest, m, parity: own, field, isTilted }, aim, isWanted);
    return found ? [inUnitsOf(hole, found.mode.omega, found.error, field)] : [];
  });
}
