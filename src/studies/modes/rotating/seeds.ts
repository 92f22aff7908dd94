/** Picks the modes of the hole without spin that are worth following, and finds each again in a rotating basis. */
import { complex, distance } from "../../../core/linear/complex/complex.js";
import { NoSolution } from "../../../core/no-solution.js";
import type { Findings, ModeFinder } from "../finder.js";
import type { Mode, Sector } from "../result.js";
import { smoothVector, type Family } from "./basis.js";
import type { Ringing, RotatingHole } from "./hole.js";
import type { Path } from "./path.js";

export interface Seeds extends Omit<Findings<unknown>, "found"> {
  /** The least damped first. */
  modes: Mode[];
  /** How many to list. */
  count: number;
}

/** Spin may reorder modes whose damping is within this factor, so all of those are followed. Overtones differ by more. */
const OVERTAKING = 1.4;
/** A seed has only to be told from its neighbours. */
const SEED_TOLERANCE = 1e-5;
/** The contour turns by `margin` more than ω lies below the real axis, so that an ingoing wave grows along it. */
const MASSLESS = { margin: 0.2, stretch: 1 };
/** Here the turn alone makes an outgoing wave decay, over some wavelengths. */
const MASSIVE = { margin: 0.7, stretch: 6 };
/** Beyond this, continuing the background off the real axis costs more digits than the contour gains. */
const STEEPEST_CONTOUR = 1;
/** The first gives a fundamental mode to 1e-5; overtones and massive fields need more. */
const RADIAL_SIZES = [10, 14, 18, 24, 32, 42];
/** The basis is fine enough if it meets the seed to this share of the distance between overtones. */
const LARGEST_MISMATCH = 0.002;
const FIRST_REACH = 3;

/** If no count is asked for, the list runs to the first mode that the metric leads. */
export async function seedsOf(finder: ModeFinder, sector: Sector, asked: number | undefined, fields: number): Promise<Seeds> {
  const { found, ...rest } = await finder.search(sector, { count: (asked ?? 1) + fields - 1, tolerance: SEED_TOLERANCE });
  const all = found.map(({ mode }) => mode);
  const count = asked ?? Math.max(1, all.findIndex(({ ledBy }) => ledBy === "metric") + 1);
  const lastDamping = Math.max(0, -(all.at(count - 1) ?? { imaginary: -Infinity }).imaginary);
  const modes = all.filter(({ imaginary }, i) => i < count || -imaginary < OVERTAKING * lastDamping);
  return { ...rest, modes, count, shortfall: modes.length < count ? rest.shortfall : null };
}

function familyOf({ l, m, parity, ledBy }: Mode, hole: RotatingHole, massive: string[]): Family {
  const { kernel, parities } = hole;
  // Without spin a scalar that is odd about the equator vanishes, and may count as polar.
  const isScalar = kernel.fields.some(({ name, kind }) => name === ledBy && kind === "scalar");
  const own = isScalar ? parities[kernel.functions.findIndex(({ field }) => field === ledBy)] : parity;
  const isMassive = hole.fieldsWith(ledBy).some((field) => massive.includes(field));
  return { l, m, parity: own, field: ledBy, isMassive };
}

/** The seed at the path's start, on a contour that suits its end. `massive` names the fields that have a mass. */
export function startOf(seed: Mode, path: Path, massive: string[]): Ringing {
  const [hole, end] = [path.holeAt(0), path.holeAt(1)];
  const omega = complex(seed.real * hole.equations.size, seed.imaginary * hole.equations.size);
  const family = familyOf(seed, end, massive);
  const style = family.isMassive ? ((globalThis as any).MC ?? MASSIVE) : MASSLESS;
  const angle = Math.min(STEEPEST_CONTOUR, style.margin + Math.max(0, Math.atan2(-omega.im, omega.re)));
  const contour = { angle, stretch: style.stretch * end.continuation(angle).stretch };
  for (const radial of RADIAL_SIZES) {
    // Without spin the harmonics are not coupled, and one will do.
    const basis = hole.basis(family, contour, { radial, reach: 0 });
    const mode = hole.refine({ omega, vector: smoothVector(basis), basis }, basis, SEED_TOLERANCE);
    if (distance(mode.omega, omega) < LARGEST_MISMATCH * hole.spacing)
      return hole.refine(mode, { radial, reach: FIRST_REACH }, SEED_TOLERANCE);
  }
  throw new NoSolution("unresolved", "the grids of a rotating hole don't resolve it");
}
