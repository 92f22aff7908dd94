/** Picks the modes of the hole without spin that are worth following. */
import { complex, type Complex } from "../../../core/linear/complex/complex.js";
import type { Findings, ModeFinder } from "../finder.js";
import type { Mode, Sector } from "../result.js";
import type { Family } from "./basis.js";
import type { Refined, RotatingHole } from "./hole.js";
import { SMALL_STEP, startAt } from "./start.js";

export interface Seeds extends Omit<Findings<unknown>, "found"> {
  /** The least damped first. */
  modes: Mode[];
  /** How many to list. */
  count: number;
  /** Whether the list is to run on to the first mode that the metric leads, should others overtake that. */
  reachesMetric: boolean;
  /** With those that may overtake a mode whose damping has become this; undefined if there are no others. */
  widened(damping: number): Promise<Seeds | undefined>;
}

/** Spin may reorder modes whose damping is within this factor, so all of those are followed. Overtones differ by more. */
const OVERTAKING = 1.4;
/** A seed has only to be told from its neighbours. */
const SEED_TOLERANCE = 1e-5;
/** The lowest l at which the metric has waves. */
const QUADRUPOLE = 2;
/** Enough for a slow spin, and for the decay along l to be seen. */
const FIRST_REACH = 3;

/** If no count is asked for, the list runs to the first mode that the metric leads, if this l has one. */
export async function seedsOf(
  finder: ModeFinder,
  sector: Sector,
  asked: number | undefined,
  fields: number,
  leastDamping = 0,
): Promise<Seeds> {
  for (let sought = (asked ?? 1) + fields; ; sought += fields) {
    const { found, ...rest } = await finder.search(sector, { count: sought, tolerance: SEED_TOLERANCE });
    const all = found.map(({ mode }) => mode);
    const upToMetric = all.findIndex(({ ledBy }) => ledBy === "metric") + 1 || all.length + 1;
    const count = asked ?? (sector.l < QUADRUPOLE ? 1 : upToMetric);
    const lastDamping = Math.max(leastDamping, -(all.at(count - 1)?.imaginary ?? -Infinity));
    const modes = all.filter(({ imaginary }, i) => i < count || -imaginary < OVERTAKING * lastDamping);
    if (modes.length === sought) continue;
    const next = all.at(modes.length);
    const widened: Seeds["widened"] = async (damping) =>
      next && -next.imaginary < OVERTAKING * damping
        ? seedsOf(finder, sector, asked, fields, damping)
        : undefined;
    return { ...rest, modes, count, reachesMetric: asked === undefined, widened };
  }
}

function familyOf({ l, m, parity, ledBy }: Mode, hole: RotatingHole, omega: Complex): Family {
  // Without spin a scalar that is odd about the equator vanishes, and may count as polar.
  const isScalar = hole.kernel.fields.some(({ name, kind }) => name === ledBy && kind === "scalar");
  const own = isScalar ? hole.parityOf(ledBy) : parity;
  return { l, m, parity: own, field: ledBy, isTilted: hole.needsTilt(ledBy, omega) };
}

/** The seed in a rotating basis, on the hole without spin. */
export function planted(seed: Mode, hole: RotatingHole): Refined {
  const { size } = hole.equations;
  const omega = complex(seed.real * size, seed.imaginary * size);
  const mode = startAt(hole, familyOf(seed, hole, omega), omega, 0);
  return hole.refine(mode, { reach: FIRST_REACH }, SMALL_STEP);
}
