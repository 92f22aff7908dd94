/** Tells whether a solution has lost the hair that its start had. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { variationsOf } from "../../core/grids/transfer.js";
import { canBeHair } from "./guess.js";

/** A start must vary by this much to have hair, rather than the remains of Newton's last correction. */
const HAIRY = 1e-6;
/** Hair has gone if this share of it is left, or no more than rounding. No step along a branch thins it so. */
const LEFT_OVER = 1e-6;
const ROUNDING = 1e-11;
/** A sweep asks at every point, and so few sites mostly show that the hair is there. */
const FEW_SITES = 3;

/** The scalars, or the guessed fields of a plain problem, that vary in the start and are constant in the result. */
export function lostHair(kernel: Kernel, start: Approximation, result: Approximation): number[] {
  const candidates = [...kernel.fields.keys()].filter((field) => canBeHair(kernel, field));
  if (candidates.length === 0) return [];
  const glance = variationsOf(result, FEW_SITES);
  if (candidates.every((field) => glance[field] > HAIRY)) return [];
  const [before, after] = [start, result].map((each) => variationsOf(each));
  return candidates.filter((f) => before[f] > HAIRY && after[f] < Math.max(ROUNDING, LEFT_OVER * before[f]));
}
