/** Pass 3: expands the action into components, as an expression in the spacetime's shapes. */
import { InputError } from "../../contract/input-error.js";
import type { Expr } from "../algebra/expression.js";
import { quote } from "../syntax/ast.js";
import type { Formula } from "../syntax/scope.js";
import type { Theory } from "../syntax/theory.js";
import { Expander } from "../tensor/expander.js";

export interface Expansion {
  /** It expands the other formulas as later passes ask for them. */
  expander: Expander;
  defaults: number[];
  lagrangian?: Expr;
}

export function constantOf(expander: Expander, formula: Formula, isPlace = false): number {
  const value = expander.scalar(formula);
  if (value.op === "number" && (Number.isFinite(value.value) || (isPlace && !Number.isNaN(value.value))))
    return value.value;
  const remedy = isPlace
    ? "For a length L that varies, rescale the coordinate by it, and divide each derivative by L."
    : "Write a derived value as a definition, NAME = ….";
  const hint = `It can't depend on a parameter or a field. ${remedy}`;
  throw new InputError(`${quote(formula.node.span)} must be a finite number`, hint, formula.node.span);
}

export function expand(theory: Theory): Expansion {
  const expander = new Expander(theory);
  // These come first, since identities are tested near them.
  const defaults = theory.parameters.map(({ variable, value }) => {
    const typical = constantOf(expander, value);
    variable.meaning = { kind: "constant", typical };
    return typical;
  });
  return { expander, defaults, lagrangian: theory.action && expander.scalar(theory.action, true) };
}
