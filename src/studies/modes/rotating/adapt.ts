/** Reads from a mode's coefficients which basis would resolve it better. */
import { distance } from "../../../../contract/complex.js";
import { PROGRESS } from "../../../core/refinement.js";
import { unknownsIn, type Resolution } from "./basis.js";
import { uncertaintyOf, type Refined, type Eigenmode, type PerturbedHole } from "./hole.js";
import { STRETCH_STEP } from "./thresholds.js";

/** How a mode's coefficients fall in one direction. */
interface Decay {
  /** The share of the mode that lies beyond the basis, which is about the residual that this causes. */
  omitted: number;
  /** The factor from one degree to the next. */
  rate: number;
}

/** Beyond these, a rate is chance or noise. */
const RATES = { fastest: 0.1, slowest: 0.9 };
/** In one go a basis grows by at most this much, since the decay is known only near its edge. */
const MOST_GROWTH: Resolution = { radial: 12, reach: 6 };
/** The rows of the product that forms the normal equations allow no more. */
export const MOST_RADIAL = 83;

/** Each function then gains a harmonic. A long radial series converges slowly, and a few more terms would show nothing. */
const leastGrowthOf = ({ radial }: Resolution): Resolution => ({
  radial: Math.max(3, Math.round(radial / 6)),
  reach: 2,
});

/** Degrees count in pairs, since every other one may be small. The rate is that over the last two pairs. */
function decayOf(squares: number[]): Decay {
  const baseline = Math.min(4, squares.length - 2);
  if (baseline <= 0) return { omitted: 0, rate: RATES.fastest };
  const pairAt = (last: number): number => squares[last] + squares[last - 1];
  const [tail, earlier] = [pairAt(squares.length - 1), pairAt(squares.length - 1 - baseline)];
  const measured = (tail / earlier) ** (1 / (2 * baseline)) || 0;
  const rate = Math.min(RATES.slowest, Math.max(RATES.fastest, measured));
  return { omitted: Math.sqrt(tail / squares.reduce((sum, square) => sum + square)) * rate ** 2, rate };
}

export function decaysOf({ vector, basis }: Eigenmode): Record<keyof Resolution, Decay> {
  const { family, harmonics, radial, reach } = basis;
  const [alongRadius, alongDegree] = [radial, reach + 1].map((count) => Array<number>(count).fill(0));
  vector.forEach((part, i) => {
    alongRadius[(i >> 1) % radial] += part ** 2;
    alongDegree[Math.abs(harmonics[Math.floor(i / (2 * radial))].l - family.l)] += part ** 2;
  });
  return { radial: decayOf(alongRadius), reach: decayOf(alongDegree) };
}

export interface Wish {
  /** The factor by which the residual should fall. */
  gain: number;
  /** Whether a direction is to grow even if it seems fine enough. */
  bothWays: boolean;
  mostUnknowns: number;
}

/** As near to the wish as its unknowns allow. Undefined if they allow nothing finer. */
export function finer(hole: PerturbedHole, mode: Eigenmode, wish: Wish): Resolution | undefined {
  const { basis } = mode;
  const decays = decaysOf(mode);
  const largest = Math.max(decays.radial.omitted, decays.reach.omitted);
  const grown = (direction: keyof Resolution, gain: number): number => {
    const { omitted, rate } = decays[direction];
    const needed = Math.ceil(Math.log(largest / (gain * omitted)) / Math.log(rate));
    const unit = leastGrowthOf(basis)[direction];
    const units = Math.ceil(Math.min(MOST_GROWTH[direction], needed) / unit);
    return basis[direction] + unit * Math.max(wish.bothWays ? 1 : 0, units);
  };
  for (let { gain } = wish; ; gain = Math.max(2, gain / 2)) {
    const resolution = { radial: grown("radial", gain), reach: grown("reach", gain) };
    const unknowns = unknownsIn(hole.basis({ ...basis, ...resolution }));
    if (unknowns <= wish.mostUnknowns && resolution.radial <= MOST_RADIAL) return resolution;
    if (!(gain > 2)) return undefined;
  }
}

/**
 * The same mode, with the stretch at which its radial series falls fastest. Strong coupling brings a singularity near
 * to the horizon, and wants the points there; a slow wave wants them far out.
 */
export function restretched(hole: PerturbedHole, first: Refined, enough?: number): Refined {
  const omittedBy = (mode: Eigenmode): number => decaysOf(mode).radial.omitted;
  let best = first;
  for (const factor of [1 / STRETCH_STEP, STRETCH_STEP]) {
    for (let step = 0; STRETCH_STEP ** step < 10; step++) {
      const trial = hole.refine(best, { stretch: factor * best.basis.stretch }, enough);
      const isSame = distance(trial.omega, best.omega) < 2 * uncertaintyOf(best);
      const isBetter = omittedBy(trial) < PROGRESS * omittedBy(best);
      if (!(isSame && isBetter && PROGRESS * trial.residual < best.residual)) break;
      best = trial;
    }
    if (best !== first) break;
  }
  return best;
}
