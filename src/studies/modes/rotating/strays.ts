/** Seeks the modes of a scalar without hair that no listed static mode continues, such as those that spin makes grow. */
import { complex, distance } from "../../../core/linear/complex/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Mode, Sector } from "../result.js";
import { smoothVector, type Family, type Resolution } from "./basis.js";
import { confirmed, type Confirmed } from "./confirm.js";
import { uncertaintyOf, type RotatingHole } from "./hole.js";
import { contourFor, excessOf, SMALL_STEP } from "./start.js";

export type Stray = Omit<Mode, keyof Sector>;

/** The rates of growth, times the size, from which Gauss-Newton steps set out. Each finds the mode that is nearest. */
const RATES = [2, 0.6, 0.15, 0.03];
/** Such a mode may gather at the poles, and so have many harmonics. With one function they cost little. */
const PROBE: Resolution = { radial: 24, reach: 12 };

function probed(
  hole: RotatingHole,
  family: Family,
  aim: number,
  isWanted: (mode: Confirmed) => boolean,
): Confirmed | undefined {
  const { theory, outputs } = hole.solution;
  const basis = hole.basis({ family, contour: contourFor(family), ...PROBE });
  const rotation = outputs[theory.kernel.roles.horizonAngularVelocity as string] ?? 0;
  // A mode turns from damped to growing where it keeps pace with the horizon, at ω = mΩ.
  const pace = family.m * rotation * hole.equations.size;
  for (const rate of RATES) {
    const found = attempt(() => {
      const start = { omega: complex(pace, rate), vector: smoothVector(basis), basis };
      const mode = hole.refine(start, {}, SMALL_STEP);
      const isLikely =
        excessOf(mode, hole) < 1 && isWanted({ omega: mode.omega, error: uncertaintyOf(mode) });
      return isLikely ? confirmed(hole, mode, aim) : undefined;
    });
    if (found && !(found instanceof NoSolution) && isWanted(found)) return found;
  }
  return undefined;
}

/**
 * At most one for each scalar, with the sector's m and its symmetry about the equator, that grows or is less damped than
 * the last one listed. To find none proves nothing.
 */
export function straysOf(hole: RotatingHole, { l, m, parity }: Sector, listed: Mode[], aim: number): Stray[] {
  const { size } = hole.equations;
  const lowest = Math.abs(m) + ((l - Math.abs(m)) % 2);
  // The probes meet the modes of the lowest l first, and the list of a higher l doesn't lack those.
  const floor = l === lowest ? Math.min(0, size * (listed.at(-1)?.imaginary ?? 0)) : 0;
  // A mode of negative frequency is the mirror image of one at −m, and with m = 0 of one in this list.
  const isWanted = ({ omega, error }: Confirmed): boolean =>
    omega.im - error > (omega.re < -error ? 0 : floor) &&
    listed.every(
      ({ real, imaginary, errorEstimate }) =>
        distance(omega, complex(size * real, size * imaginary)) > error + size * errorEstimate,
    );

  return hole.kernel.fields.flatMap(({ name: field, kind }) => {
    if (kind !== "scalar" || hole.fieldsWith(field).length > 1) return [];
    const own = hole.parityOf(field);
    if (parity === "axial" && own === "polar") return [];
    const family = { l: lowest, m, parity: own, field, isTilted: hole.squaredMasses.has(field) };
    const found = probed(hole, family, aim, isWanted);
    if (!found) return [];
    const [real, imaginary, errorEstimate] = [found.omega.re, found.omega.im, found.error].map(
      (part) => part / size,
    );
    return { real, imaginary, errorEstimate, ledBy: field };
  });
}
