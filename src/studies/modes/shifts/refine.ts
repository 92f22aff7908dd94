/** Works a mode's series out in finer and finer bases, and bounds the error of each coefficient. */
import { distance, modulus, type Complex } from "../../../../contract/complex.js";
import { length } from "../../../core/linear/vectors.js";
import { refineUntil } from "../../../core/refinement.js";
import { finer } from "../rotating/adapt.js";
import { unknownsIn, type Resolution } from "../rotating/basis.js";
import type { Refined } from "../rotating/hole.js";
import { powersOf, type Expansion, type Power } from "./orders.js";
import { UNKNOWNS } from "../rotating/thresholds.js";

export interface Coefficient {
  /** Of ω · size. */
  omega: Complex;
  error: number;
  /** What the error is measured against: the coefficient, or its natural size if that is larger. */
  scale: number;
}

export interface Goal {
  degree: number;
  /** The error to aim for, as a share of each coefficient's scale. */
  aim: number;
  /** The natural size of the parameter. */
  unit: number;
  onBasis?(unknowns: number): void;
}

interface Level {
  mode: Refined;
  powers: Power[];
  coarser?: Level;
}

/** The first basis. A source has higher derivatives than the mode's own equations, and needs more than they do. */
const FIRST = { spherical: { radial: 24, reach: 0 }, rotating: { radial: 16, reach: 8 } };

/** From the power 0 up. Throws NoSolution. */
export function coefficientsOf(expansion: Expansion, start: Refined, goal: Goal): Coefficient[] {
  const { hole, background } = expansion;
  const { degree, aim, unit } = goal;
  const scaleOf = ({ omega }: Power, k: number): number =>
    Math.max(modulus(omega), modulus(start.omega) / unit ** k);
  const levelAt = (resolution: Resolution, coarser?: Level): Level => {
    goal.onBasis?.(unknownsIn(hole.basis({ ...start.basis, ...resolution })));
    const from = coarser?.mode ?? start;
    const mode = hole.refine(from, resolution, 0);
    return { mode, powers: powersOf(expansion, mode, degree), coarser };
  };
  const errorsOf = ({ powers, coarser }: Level): number[] =>
    powers.map(({ omega, residual }, k) =>
      coarser ? 2 * distance(omega, coarser.powers[k].omega) + residual : Infinity,
    );
  const missOf = (level: Level): number =>
    Math.max(...errorsOf(level).map((error, k) => error / (aim * scaleOf(level.powers[k], k))));

  const first = FIRST[hole.isSpherical ? "spherical" : "rotating"];
  const { radial, reach } = start.basis;
  const { best, last } = refineUntil(
    levelAt({ radial: Math.max(radial, first.radial), reach: Math.max(reach, first.reach) }),
    {
      missOf,
      mostIdle: 1,
      finer(level) {
        const { mode, powers } = level;
        if (hole.isSpherical)
          return levelAt({ radial: Math.ceil(1.25 * mode.basis.radial), reach: 0 }, level);
        // The highest power that is there has the slowest series.
        const hardest = powers.findLast(({ own }) => length(own.vector) > 0)?.own ?? mode;
        const gain = Math.max(...powers.map((power, k) => power.residual / (aim * scaleOf(power, k))));
        const resolution = finer(hole, hardest, {
          gain: Math.max(2, gain),
          bothWays: true,
          mostUnknowns: UNKNOWNS.most,
        });
        return resolution && levelAt(resolution, level);
      },
    },
  );

  const coarser = best.coarser ?? best;
  const rough = powersOf(expansion, hole.roughened(coarser.mode, 0), degree, true);
  return best.powers.map((power, k) => {
    const scale = scaleOf(power, k);
    const ofSeries = background.series.errorEstimates
      .slice(0, k + 1)
      .reduce((sum, own) => sum + own * scale, 0);
    const ofBackground = distance(rough[k].omega, coarser.powers[k].omega) + ofSeries;
    // If a finer basis is no better, the best one's small difference may have been chance.
    const ofBasis = Math.max(errorsOf(best)[k], distance(last.powers[k].omega, power.omega) / 2);
    return { omega: power.omega, error: ofBasis + ofBackground, scale };
  });
}
