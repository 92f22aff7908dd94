/** Tells whether a solution has lost the hair that its start had. */
import { jetSizeIn, type Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../grids/grid.js";
import { canBeHair } from "./guess.js";

/** A start must vary by this much to have hair, rather than the remains of Newton's last correction. */
const HAIRY = 1e-6;
/** Hair has gone if this share of it is left, or no more than rounding. No step along a branch thins it so. */
const LEFT_OVER = 1e-6;
const ROUNDING = 1e-11;
/** A sweep asks at every point, and so few sites mostly show that the hair is there. */
const FEW_SITES = 3;

/** For each field, the difference between its largest and its least value, at about so many of the grid's sites. */
export function variationsOf(kernel: Kernel, { grid, values }: Approximation, sites = Infinity): number[] {
  const jetSize = jetSizeIn(kernel.coordinates.length);
  const jets = new Float64Array(jetSize * kernel.fields.length);
  const least = kernel.fields.map(() => Infinity);
  const most = kernel.fields.map(() => -Infinity);
  const stride = Math.max(1, Math.floor(grid.sites.length / sites));
  for (let s = 0; s < grid.sites.length; s += stride) {
    grid.jets(values, grid.sites[s], jets, 0);
    for (let field = 0; field < least.length; field++) {
      least[field] = Math.min(least[field], jets[field * jetSize]);
      most[field] = Math.max(most[field], jets[field * jetSize]);
    }
  }
  return most.map((value, field) => value - least[field]);
}

/** The scalars, or the guessed fields of a plain problem, that vary in the start and are constant in the result. */
export function lostHair(kernel: Kernel, start: Approximation, result: Approximation): number[] {
  const candidates = [...kernel.fields.keys()].filter((field) => canBeHair(kernel, field));
  if (candidates.length === 0) return [];
  const glance = variationsOf(kernel, result, FEW_SITES);
  if (candidates.every((field) => glance[field] > HAIRY)) return [];
  const [before, after] = [start, result].map((each) => variationsOf(kernel, each));
  return candidates.filter((f) => before[f] > HAIRY && after[f] < Math.max(ROUNDING, LEFT_OVER * before[f]));
}
