/** The length of the next step, from how the last one went. */
import { CROSSING, END, STEP, type Economy } from "./thresholds.js";
import type { Accepted } from "./trial.js";

/** Towards an end the way that is left shrinks as a power of the sharpness: at worst, as for a square root, the second. */
function growthTowardsEnd(sharpening: number): number {
  return sharpening > 1 ? (1 - END.aimedSharpening ** -2) / (sharpening ** 2 - 1) : Infinity;
}

/**
 * An eigenvalue that heads for zero is approached, and stepped over only from close by. One that dips through zero and
 * back is then seen too, since its secant meets zero before it does.
 */
function beforeCrossing(size: number, ahead: number, { approach }: Economy): number {
  const [justPast, wellPast] = CROSSING.past;
  if (size <= CROSSING.short * ahead) return size;
  const limit = ahead < approach && size >= justPast * ahead ? wellPast * ahead : CROSSING.short * ahead;
  return Math.min(size, Math.max(limit, CROSSING.resolution));
}

export function nextStepSize(
  { distance, turn, sharpening, crossings }: Accepted,
  ceiling: number,
  economy: Economy,
): number {
  const byTurn = Math.max(1 / STEP.growth, (STEP.aim * STEP.mostTurn) / turn);
  const size = Math.min(ceiling, distance * Math.min(STEP.growth, byTurn, growthTowardsEnd(sharpening)));
  return beforeCrossing(size, crossings.ahead * distance, economy);
}
