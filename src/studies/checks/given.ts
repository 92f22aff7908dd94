/** Whether a metric in closed form, with its given fields, solves the theory in the same file. */
import type { Theory } from "../../core/theory.js";
import { geometryOf } from "../geometry/of-solution.js";
import { solveGiven } from "../given/solve.js";
import { problemOf, type SolveOptions } from "../search/problem.js";
import { measured, skipped, type Check } from "./outcome.js";

/** From the inner end to the outer, as values of the chart's x. */
const PLACES = [0.1, 0.3, 0.5, 0.7, 0.85, 0.95];
/** Rounding leaves some 1e-15 of the terms that cancel. A parameter that was typed with ten digits still passes. */
const LIMIT = 1e-9;

export async function givenChecks(theory: Theory, options: SolveOptions): Promise<Check[]> {
  const { kernel, host, text } = theory;
  const solution = solveGiven(theory, problemOf(kernel, options));
  const geometry = geometryOf(solution, "check");
  const radii = PLACES.map((x) => geometry.radiusAt?.(x) ?? NaN);
  const comparison = (await host.generator()).compareWithTheory(
    host.job(text),
    solution.parameters,
    radii,
    kernel.coordinates.length === 1,
  );
  if (!comparison)
    return [skipped("the field equations", "the file has no action or equations for its metric to solve")];
  const { violations, vanishing } = comparison;
  const aside =
    vanishing.length > 0 ? `; what has no \`given\` was taken as zero: ${vanishing.join(", ")}` : "";
  return violations.map(({ equation, size }) =>
    measured(equation, LIMIT, () => size, `what is given doesn't solve it${aside}`),
  );
}
