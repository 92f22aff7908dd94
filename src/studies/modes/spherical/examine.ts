/** Tells what an eigenvalue of one grid stands for, by looking for it on the next. */
import { complex, distance, modulus, type Complex } from "../../../../contract/complex.js";
import { residualAt } from "../eigenpair.js";
import type { RadialSystem } from "./collocation.js";
import { converged, hasLevel, onLevel, smoothVector, type Estimate } from "./converge.js";
import type { Grids } from "./grids.js";
import * as limits from "./thresholds.js";

/** "false" is an eigenvalue of the grid or of the projection, or a change of the hole itself, at ω = 0. */
export type Finding = Estimate | "false" | "in doubt";

export interface Survey {
  grids: Grids;
  system: RadialSystem;
  level: number;
  /** Beyond this |ω|, false eigenvalues are the rule. */
  far: number;
  /** The fields' masses, where continuous spectra begin. */
  masses: number[];
  /** True along the continuous spectrum of a massive field. */
  isCrowded(omega: Complex): boolean;
}

const hasConstraints = ({ functions, waves }: RadialSystem): boolean => functions.length > waves.length;

/** A slow mode has the hole's own changes, at zero, for neighbours, and the grid's error may be as large as it is. */
function examineSlow({ grids, system, level }: Survey, omega: Complex): Finding {
  // Only constraints hold such changes. Without any, an eigenvalue at zero is a neutral mode, as at a bifurcation.
  const isChange = (own: Complex): boolean => hasConstraints(system) && modulus(own) < limits.ZERO;
  if (isChange(omega)) return "false";
  const start = { omega, vector: smoothVector(system, level) };
  let pair = onLevel(grids, system, start, level + 1, limits.SLOW);
  if (isChange(pair.omega)) return "false";
  if (hasLevel(system, level + 2)) pair = onLevel(grids, system, pair, level + 2, limits.SLOW);
  if (isChange(pair.omega)) return "false";
  const size = modulus(pair.omega);
  if (size < limits.ZERO) return pair;
  const isSettling = pair.error < size && pair.omega.im > Math.abs(pair.omega.re);
  if (isSettling) pair = converged(grids, system, pair, limits.SLOW_AGREEMENT * size);
  if (pair.error < limits.SLOW_AGREEMENT * modulus(pair.omega)) return pair;
  return pair.omega.im > 0 && modulus(pair.omega) > limits.SPLIT_ZERO ? "in doubt" : "false";
}

/** Follows an eigenvalue that persists to finer grids. The verdict hangs on one that may grow, so that must do better. */
function settled({ grids, system }: Survey, first: Estimate): Finding {
  const size = modulus(first.omega);
  const needed = ({ omega, error }: Estimate): number =>
    omega.im < -error ? limits.AGREEMENT * size : Math.min(limits.LARGEST_ERROR * size, Math.abs(omega.im));
  const pair = converged(grids, system, first, needed(first));
  const isSame = distance(pair.omega, first.omega) < limits.PERSISTENCE * size;
  if (isSame && pair.error <= needed(pair)) return pair;
  return isSame && pair.omega.re < -pair.error ? "false" : "in doubt";
}

/** True for what the projection alone has made: neither grid has a solution of all the equations there. */
export function isWithoutSolution({ grids, system, level }: Survey, omega: Complex): boolean {
  const least = limits.NO_SOLUTION_RESIDUAL * modulus(omega);
  return [level, level + 1].every(
    (own) => residualAt(grids.pencil(system, own), omega, smoothVector(system, own)) > least,
  );
}

/** A massive vector's constraint brings false eigenvalues about its mass, which close in on it as the grid grows. */
function isDrawnToMass({ system, masses }: Survey, coarse: Complex, fine: Complex): boolean {
  return (
    hasConstraints(system) &&
    !system.fields.includes("metric") &&
    masses.some((mass) => {
      const [before, after] = [coarse, fine].map((omega) => distance(omega, complex(mass)));
      return before < mass / 2 && after < limits.CLOSING_IN * before;
    })
  );
}

export function examine(survey: Survey, omega: Complex): Finding {
  const { grids, system, level, far } = survey;
  const size = modulus(omega);
  if (size < limits.SLOW) return examineSlow(survey, omega);
  if (size > far && omega.im > 0) return "false";

  const isCrowded = survey.isCrowded(omega);
  const reach = (isCrowded ? limits.CROWDED_PERSISTENCE : limits.PERSISTENCE) * size;
  const pair = onLevel(grids, system, { omega, vector: smoothVector(system, level) }, level + 1, reach);
  const persists = distance(pair.omega, omega) < reach && pair.error < 3 * reach;
  // Left of the imaginary axis lie the mirror images of modes, the cut, and what is on another sheet.
  const isLeftOfAxis = omega.im < 0 && (persists ? pair.omega.re < -pair.error : omega.re < 0);
  if (isLeftOfAxis || isDrawnToMass(survey, omega, pair.omega)) return "false";
  const isAmongFalse = isCrowded || size > far || (size < limits.NEAR_BRANCH_POINT && omega.im < 0);
  if (!persists) return isAmongFalse || isWithoutSolution(survey, omega) ? "false" : "in doubt";
  const finding = settled(survey, pair);
  const isOfCut = omega.im < 0 && size < limits.CUT_END;
  return finding === "in doubt" && isOfCut ? "false" : finding;
}
