/**
 * Just before its end, a solution in two coordinates outgrows the grid, and the equations may lose their ellipticity along θ,
 * after which eigenvalues cross zero wherever the grid puts them. That stretch only serves to place the end: it is
 * walked at a looser tolerance and without counting crossings, and its points are not reported.
 */
import type { Approximation } from "../../core/grids/grid.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { NEAR_HORIZON, principalDeterminants } from "../../core/kernel/principal.js";
import { attempt } from "../../core/no-solution.js";
import type { End } from "./ends.js";
import { distanceToBound, type Path } from "./step.js";
import { LAST_STRETCH } from "./thresholds.js";
import type { Accepted } from "./trial.js";

/** The place of the second derivative by θ in a jet. */
const THETA_THETA = 5;

export const lastStretchOf = (path: Path): Path => ({
  ...path,
  problem: { ...path.problem, tolerance: Math.max(path.problem.tolerance, LAST_STRETCH.tolerance) },
  skipsCrossings: true,
});

function isEllipticOnHorizon({ problem }: Path, { grid, values }: Approximation): boolean {
  const evaluator = new KernelEvaluator(problem.kernel, grid).load(values);
  const [radial, angular] = [undefined, THETA_THETA].map((inJet) =>
    principalDeterminants(evaluator, [NEAR_HORIZON], inJet),
  );
  return radial.every(({ sign }, i) => sign * angular[i].sign >= 0);
}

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
export function leadsToLastStretch({ step, point, distance, sharpening }: Accepted): boolean {
  const toEnd = distance / (sharpening - 1);
  const isWithinRange = toEnd > 0 && distanceToBound(step) - distance > LAST_STRETCH.clearance * toEnd;
  return (
    isWithinRange && (toEnd < LAST_STRETCH.length || !isEllipticOnHorizon(step.path, point.verified.solution))
  );
}
