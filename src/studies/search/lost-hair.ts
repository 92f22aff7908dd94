/** Tells whether a solution has lost the hair that its start had. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { variationsOf } from "../../core/grids/transfer.js";
import { MARGIN, NEAR, ROUNDING } from "../../core/precision.js";
import { canBeHair } from "./guess.js";

/** A sweep asks at every point, and so few sites mostly show that the hair is there. */
const FEW_SITES = 3;

/** The scalars, or the guessed fields of a plain problem, that vary in the start and are constant in the result. */
export function lostHair(kernel: Kernel, start: Approximation, result: Approximation): number[] {
  const candidates = [...kernel.fields.keys()].filter((field) => canBeHair(kernel, field));
  if (candidates.length === 0) return [];
  const glance = variationsOf(result, FEW_SITES);
  if (candidates.every((field) => glance[field] > NEAR)) return [];
  const [before, after] = [start, result].map((each) => variationsOf(each));
  // Hair is more than Newton's last correction leaves, and no step along a branch thins it a millionfold.
  return candidates.filter(
    (f) => before[f] > NEAR && after[f] < Math.max(MARGIN * ROUNDING, NEAR * before[f]),
  );
}
