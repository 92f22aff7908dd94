/**
 * Just before its end, a solution in two coordinates outgrows the grid, and the equations may lose their ellipticity along θ,
 * after which eigenvalues cross zero wherever the grid puts them. That stretch only serves to place the end: it is
 * walked at a looser tolerance and without counting crossings, and its points are not reported.
 */
import { attempt } from "../../core/no-solution.js";
import type { End } from "./ends.js";
import { distanceToBound, type Path } from "./step.js";
import { LAST_STRETCH } from "./thresholds.js";
import type { Accepted } from "./trial.js";

export const lastStretchOf = (path: Path): Path => ({
  ...path,
  problem: { ...path.problem, tolerance: Math.max(path.problem.tolerance, LAST_STRETCH.tolerance) },
  skipsCrossings: true,
});

/** The end, if a few steps and nothing else lead to it. */
export function endAmong(findings: Iterable<{ kind: string }>): End | undefined {
  const first = attempt(() => {
    let steps = 0;
    for (const found of findings)
      if (found.kind !== "point" || ++steps > LAST_STRETCH.mostSteps) return found;
  });
  return first?.kind === "end" ? (first as End) : undefined;
}

/** Whether it begins after this step. */
export function leadsToLastStretch({ step, regularity, distance, sharpening }: Accepted): boolean {
  const { length, clearance } = LAST_STRETCH;
  const toEnd = distance / (sharpening - 1);
  const isWithinRange = toEnd > 0 && distanceToBound(step) - distance > clearance * toEnd;
  return isWithinRange && toEnd < (regularity.isElliptic ? length.elliptic : length.otherwise);
}
