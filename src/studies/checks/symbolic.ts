/** Checks of the generator's algebra, which need no solution but a point to stand on. */
import { InputError } from "../../../contract/input-error.js";
import { largest } from "../../core/linear/vectors.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Theory } from "../../core/theory.js";
import { byDifferences, jacobianMismatch, type RowOf } from "./jacobian.js";
import { measured, skipped, type Check } from "./outcome.js";

const PARTS = ["equations", "lowerConditions", "upperConditions"] as const;
/** Rounding, magnified by the terms that cancel in an equation. */
const EXACT_LIMIT = 1e-10;
/** What a fourth-order difference leaves. */
const DIFFERENCE_LIMIT = 1e-5;
const IDENTITY_LIMIT = 1e-9;

export async function jacobianChecks(
  { kernel, text, host }: Theory,
  inputs: Float64Array[] | NoSolution,
): Promise<Check[]> {
  const { compile, nerdamerGradients } = await host.generator();
  const { byOperation, asMonomials } = await nerdamerGradients();
  const { formulation, inputs: variables } = compile(host.job(text));
  const against = (other: string, limit: number, rowsOf: (part: (typeof PARTS)[number]) => RowOf): Check => {
    const name = `Jacobian against ${other}`;
    if (inputs instanceof NoSolution) return skipped(name, inputs.message);
    const mismatch = (): number =>
      largest(PARTS.map((part) => jacobianMismatch(kernel, kernel[part], inputs, rowsOf(part))));
    return measured(name, limit, mismatch, "the derivatives disagree");
  };
  // Equations in two coordinates are far too long for nerdamer as wholes.
  const triesWholes = kernel.coordinates.length === 1;
  let isWhole = true;
  const second = against("nerdamer", EXACT_LIMIT, (part) => (row, input) => {
    const { value } = formulation.parts[part][row];
    const valueOf = (v: (typeof variables)[number]): number => input[variables.indexOf(v)];
    const whole = triesWholes ? asMonomials(value, valueOf) : undefined;
    isWhole &&= whole !== undefined;
    const gradient = whole ?? byOperation(value, valueOf);
    return variables.map((v) => gradient.get(v) ?? 0);
  });
  if (triesWholes && !isWhole)
    second.note ??=
      "an equation was too much for nerdamer as a whole, and was checked one operation at a time";
  return [second, against("finite differences", DIFFERENCE_LIMIT, (part) => byDifferences(kernel[part]))];
}

export async function bianchiCheck({ kernel, text, host }: Theory): Promise<Check> {
  const name = "Bianchi identity";
  if (!kernel.spacetime) return skipped(name, "a plain problem has none");
  if (kernel.coordinates.length > 1 && !kernel.reducesTo)
    return skipped(name, "it is tested without spin, which this matter needs");
  const { bianchiViolation, bound, derive } = await host.generator();
  const { expander } = derive(
    bound(host.job(text), { zeroed: kernel.higherOrder?.couplings }, kernel.reducesTo ?? undefined),
  );
  return measured(
    name,
    IDENTITY_LIMIT,
    () => bianchiViolation(expander),
    "the field equations contradict each other: look for a wrong sign or factor",
  );
}

/** Deriving a kernel compares the two without spin, where a term such as Chern and Simons's vanishes. */
export async function agreementChecks({ kernel, text, host }: Theory): Promise<Check[]> {
  if (!kernel.reducesTo || kernel.higherOrder) return [];
  const { bound, derive, requireAgreement } = await host.generator();
  const theory = bound(host.job(text));
  if (!theory.action || theory.fieldEquations.length === 0) return [];
  const outcome = { name: "the written equations follow from the action", value: null, limit: null };
  try {
    if (!requireAgreement(derive(theory).expander, false))
      return [skipped(outcome.name, "they could not be compared with spin")];
    return [{ ...outcome, status: "passed", note: null }];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ ...outcome, status: "failed", note: error.reason }];
  }
}
