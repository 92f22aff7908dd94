/** Seeks what no followed mode shows: a scalar without hair that spin itself makes grow. */
import { complex } from "../../../core/linear/complex/complex.js";
import { attempt, NoSolution } from "../../../core/no-solution.js";
import type { Sector } from "../result.js";
import { smoothVector, type Family, type Resolution } from "./basis.js";
import { confirmed, type Confirmed } from "./confirm.js";
import { uncertaintyOf, type RotatingHole } from "./hole.js";
import { contourFor, SMALL_STEP } from "./start.js";

/** The rates of growth, times the size, from which Gauss-Newton steps set out. Each finds the mode that is nearest. */
const RATES = [2, 0.6, 0.15, 0.03];
/** Such a mode gathers at the poles, and so has many harmonics. With one function they cost little. */
const PROBE: Resolution = { radial: 24, reach: 12 };

function growthIn(hole: RotatingHole, family: Family, aim: number): Confirmed | undefined {
  const basis = hole.basis({ family, contour: contourFor(family), ...PROBE });
  for (const rate of RATES) {
    const found = attempt(() => {
      const mode = hole.refine(
        { omega: complex(0, rate), vector: smoothVector(basis), basis },
        {},
        SMALL_STEP,
      );
      return mode.omega.im > uncertaintyOf(mode) ? confirmed(hole, mode, aim) : undefined;
    });
    if (found && !(found instanceof NoSolution) && found.omega.im > found.error) return found;
  }
  return undefined;
}

/** One that grows, with the sector's m and its symmetry about the equator. To find none proves nothing. */
export function growingScalar(
  hole: RotatingHole,
  { l, m, parity }: Sector,
  aim: number,
): (Confirmed & { field: string }) | undefined {
  const lowest = Math.abs(m) + ((l - Math.abs(m)) % 2);
  for (const { name: field, kind } of hole.kernel.fields) {
    if (kind !== "scalar" || hole.fieldsWith(field).length > 1) continue;
    const own = hole.parityOf(field);
    if (parity === "axial" && own === "polar") continue;
    const isTilted = hole.squaredMasses.has(field);
    const found = growthIn(hole, { l: lowest, m, parity: own, field, isTilted }, aim);
    if (found) return { ...found, field };
  }
  return undefined;
}
