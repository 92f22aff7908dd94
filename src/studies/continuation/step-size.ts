/** The length of the next step, from how the last one went. */
import { rootBetween } from "../../core/find-root.js";
import { GROWTH } from "../../core/path-follower.js";
import { CROSSING, END, STEP, type Settings } from "./thresholds.js";
import type { Accepted } from "./trial.js";

/**
 * Towards an end, the way that is left goes as the sharpness to a power −p. Two steps tell p; until they do, it is
 * taken to be two, as for a square root, which leaves the least way.
 */
function powerOf(before: Accepted | undefined, last: Accepted): number {
  if (!before || Math.min(before.sharpening, last.sharpening) < END.apart) return 2;
  const misfit = (p: number): number =>
    (1 - last.sharpening ** -p) / (before.sharpening ** p - 1) - last.distance / before.distance;
  return misfit(1) < 0 ? 1 : misfit(2) > 0 ? 2 : rootBetween(misfit, [1, misfit(1)], [2, misfit(2)], 1e-2);
}

function growthTowardsEnd(before: Accepted | undefined, last: Accepted): number {
  const p = powerOf(before, last);
  return last.sharpening > 1
    ? (1 - (STEP.aim * END.mostSharpening) ** -p) / (last.sharpening ** p - 1)
    : Infinity;
}

/**
 * An eigenvalue that heads for zero is approached, and stepped over only from close by. One that dips through zero and
 * back is then seen too, since its secant meets zero before it does.
 */
function beforeCrossing(size: number, ahead: number, { approach }: Settings): number {
  const [justPast, wellPast] = CROSSING.past;
  if (size <= CROSSING.short * ahead) return size;
  const limit = ahead < approach && size >= justPast * ahead ? wellPast * ahead : CROSSING.short * ahead;
  return Math.min(size, Math.max(limit, CROSSING.resolution));
}

/** What the corrector's failures have taught about the steps ahead. */
export class Ceiling {
  /** Below the last step that it failed on. */
  private longest = STEP.longest;
  /** That step, and how much of it is still ahead. */
  private obstacle = { size: 0, left: 0 };

  constructor(private readonly settings: Settings) {}

  get size(): number {
    const { size, left } = this.obstacle;
    return left > this.settings.nearestObstacle * size ? Math.min(this.longest, left / 2) : this.longest;
  }

  failedAt(size: number): void {
    this.longest = STEP.aim * size;
    this.obstacle = { size, left: size };
  }

  advancedBy(distance: number): void {
    this.longest = Math.min(STEP.longest, STEP.stretch * this.longest);
    this.obstacle.left -= distance;
  }
}

export function nextStepSize(
  before: Accepted | undefined,
  last: Accepted,
  ceiling: number,
  settings: Settings,
): number {
  const { distance, turn, crossings } = last;
  const byTurn = Math.max(1 / GROWTH, (STEP.aim * STEP.mostTurn) / turn);
  const size = Math.min(ceiling, distance * Math.min(GROWTH, byTurn, growthTowardsEnd(before, last)));
  return beforeCrossing(size, crossings.ahead * distance, settings);
}
