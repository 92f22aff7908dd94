import { InputError } from "../../../../contract/input-error.js";
import type { Problem } from "../../search/problem.js";
import type { Verified } from "../../../core/solver/verify.js";
import { verifiedSolution } from "../../../core/solver/solution.js";
import type { Theory } from "../../../core/theory.js";
import { measured, skipped, type Check } from "../../checks/outcome.js";
import { constantsByKind, LinearisedEquations, perturbationsOf } from "./equations.js";

const NAME = "pure gauge perturbation";
/** From near the horizon to far outside the light ring, and off the equator. */
const PLACES = [
  { y: 0.11, theta: 1.1 },
  { y: 0.43, theta: 0.5 },
  { y: 0.79, theta: 0.8 },
];
/** What is left is the background's own residual, which holds second derivatives and so exceeds its error. */
const limitFor = ({ tolerance }: Problem): number => Math.max(1e-9, 100 * tolerance);

/** A change of coordinates must solve the linearised equations about the solution. */
export async function pureGaugeCheck(theory: Theory, problem: Problem, solved: Verified): Promise<Check> {
  if (!theory.spacetime) return skipped(NAME, "a plain problem has none");
  if (theory.kernel.higherOrder) return skipped(NAME, "a theory of higher order is not linearised");
  const kernel = await perturbationsOf(theory).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (kernel instanceof InputError) return skipped(NAME, kernel.message.split("\n")[0]);

  const solution = verifiedSolution(theory, solved);
  const equations = new LinearisedEquations(kernel, solution);
  const points = PLACES.map(({ y, theta }) => {
    const realParts = equations.pointAt(y, theta).jets.filter((_, i) => i % 2 === 0);
    return { y, theta, jets: [...realParts] };
  });
  const { pureGaugeViolation } = await theory.host.generator();
  const violation = (): number =>
    pureGaugeViolation(theory.host.job(theory.text), { constants: constantsByKind(solution), points });
  const meaning =
    "the linearised equations are not those of this solution: are the field equations covariant?";
  return measured(NAME, limitFor(problem), violation, meaning);
}
