/**
 * Just before its end, a solution in two coordinates outgrows the grid, and the equations may lose their ellipticity along θ,
 * after which eigenvalues cross zero wherever the grid puts them. That stretch only serves to place the end: it is
 * walked at a looser tolerance and without counting crossings, and its points are not reported.
 */
import { attempt } from "../../core/no-solution.js";
import { FORECAST, NEAR } from "../../core/precision.js";
import type { End } from "./ends.js";
import type { Path } from "./path.js";
import { distanceToBound } from "./step.js";
import { LAST_STRETCH, STEP } from "./thresholds.js";
import type { Accepted } from "./trial.js";

export const lastStretchOf = (path: Path): Path => ({
  ...path,
  // Enough to place the end ten times better than is asked.
  problem: { ...path.problem, tolerance: Math.max(path.problem.tolerance, NEAR) },
  skipsCrossings: true,
});

/** The end, if a few steps and nothing else lead to it. */
export function endAmong(findings: Iterable<{ kind: string }>): End | undefined {
  const first = attempt(() => {
    let steps = 0;
    for (const found of findings) if (found.kind !== "point" || ++steps > STEP.mostCreeping) return found;
  });
  return first?.kind === "end" ? (first as End) : undefined;
}

/** Whether it begins after this step. */
export function leadsToLastStretch({ step, regularity, distance, sharpening }: Accepted): boolean {
  const toEnd = distance / (sharpening - 1);
  const isWithinRange = toEnd > 0 && distanceToBound(step) - distance > FORECAST * toEnd;
  return isWithinRange && toEnd < (regularity.isElliptic ? LAST_STRETCH.elliptic : LAST_STRETCH.otherwise);
}
