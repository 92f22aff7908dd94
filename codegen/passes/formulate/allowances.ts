import { InputError, type Span } from "../../../contract/input-error.js";
import type { Expr } from "../../algebra/expression.js";
import { derivativeOrder, hasNonFiniteNumber, variablesOf } from "../../algebra/traverse.js";
import { quote } from "../../syntax/ast.js";

/** What may stand in a formula of each kind: the highest derivative of a field, or none, and so on. */
export interface Allowance {
  what: string;
  order: number;
  hasCoordinates: boolean;
  hasReadings: boolean;
  hint: string;
}

const FIRST_ORDER_HINT =
  "Make a derivative a field of its own: with `field u, v` and `equation v = u''`, u''' is v'.";

export const EQUATION: Allowance = {
  what: "an equation",
  order: 2,
  hasCoordinates: true,
  hasReadings: false,
  hint: "For a product, write u * (…). For a value at a point, use an unknown.",
};
export const CONDITION: Allowance = {
  what: "a condition",
  order: 1,
  hasCoordinates: true,
  hasReadings: true,
  hint: FIRST_ORDER_HINT,
};
export const GUESS: Allowance = {
  what: "a guess",
  order: -1,
  hasCoordinates: true,
  hasReadings: false,
  hint: "Write it in terms of the coordinate and the parameters.",
};
export const NUMBER: Allowance = {
  what: "this number",
  order: -1,
  hasCoordinates: false,
  hasReadings: true,
  hint: "Read a field at a point, as in u(0.5) or u'(0).",
};

export function requireAllowed(e: Expr, allowance: Allowance, span: Span): Expr {
  for (const v of variablesOf(e)) {
    const { kind } = v.meaning;
    if (kind === "jet" && allowance.order > 0 && derivativeOrder(v) > allowance.order) {
      const name = v.meaning.of.name + "'".repeat(derivativeOrder(v));
      const cause = `${name} is of higher order than ${allowance.what} allows, which is ${allowance.order}`;
      throw new InputError(cause, FIRST_ORDER_HINT, span);
    }
    const isAllowed = {
      constant: true,
      jet: allowance.order >= 0,
      coordinate: allowance.hasCoordinates,
      reading: allowance.hasReadings,
    }[kind];
    if (isAllowed) continue;
    const name = v.meaning.kind === "jet" ? v.meaning.of.name : v.name;
    const isWritten = quote(span)
      .split(/[^\p{L}\d_]+/u)
      .includes(name);
    const route = isWritten ? "" : `, as ${quote(span)} does through a definition`;
    const culprit = kind === "reading" ? "a value at a point" : name + route;
    throw new InputError(`${allowance.what} can't depend on ${culprit}`, allowance.hint, span);
  }
  if (hasNonFiniteNumber(e)) {
    const hint = "Look for a division by zero, an overflow, or the root or logarithm of a negative number.";
    throw new InputError(`${quote(span)} is not a finite number`, hint, span);
  }
  return e;
}
