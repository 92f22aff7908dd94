/** The action where the parameter of a series is zero. */
import { InputError } from "../../../contract/input-error.js";
import { ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { limit } from "../../algebra/limit.js";
import { hasNonFiniteNumber, nodesOf, substitution } from "../../algebra/traverse.js";
import { spanOfDynamics, type Theory } from "../../syntax/theory.js";
import type { Expansion } from "../expand.js";

export const parameterCalled = ({ parameters }: Theory, name: string): Variable | undefined =>
  parameters.find(({ variable }) => variable.name === name)?.variable;

/** Undefined at a pole or a branch point. A quotient such as (√(1 + b F²) − 1) / b has a limit. */
export function valueAtZero(e: Expr, parameter: Variable): Expr | undefined {
  const zeroed = substitution((v) => (v === parameter ? ZERO : undefined));
  // Zero times anything is folded to zero, which would hide a pole in the product.
  const isPlain = nodesOf([e]).every(
    (node) => zeroed(node).op !== "number" || !hasNonFiniteNumber(zeroed(node)),
  );
  return isPlain ? zeroed(e) : limit(e, parameter, 0, (jet) => jet);
}

export function atZero(expansion: Expansion, name: string): Expansion {
  const { expander, lagrangian } = expansion;
  const parameter = parameterCalled(expander.theory, name);
  // A theory is also tested on its spacetime without spin, which lacks that parameter.
  if (!lagrangian || !parameter) return expansion;
  const value = valueAtZero(lagrangian, parameter);
  if (value) return { ...expansion, lagrangian: value };
  throw new InputError(
    "the action has no limit there",
    `Give it a parameter that multiplies the correction, such as 1 / ${name}, and expand in that.`,
    spanOfDynamics(expander.theory),
  );
}
