/** Complex fields, whose phase turns with t and φ while all that is real stays still. */
import { InputError, type Span } from "../../contract/input-error.js";
import { NotReal, partsOf } from "../algebra/complex-parts.js";
import { add, call, mul, PHI, sub, T, times, variable, ZERO, type Expr } from "../algebra/expression.js";
import { isIdenticallyZero } from "../algebra/sample.js";
import { substitution, variablesOf } from "../algebra/traverse.js";
import { quote } from "../syntax/ast.js";
import type { Theory } from "../syntax/theory.js";

/** e to the power of i times the angle. */
export function phase(theory: Theory, angle: Expr): Expr {
  theory.imaginaryUnit ??= variable(theory.graph, "i", { kind: "constant", typical: 1 });
  return add(call("cos", angle), mul(theory.imaginaryUnit, call("sin", angle)));
}

export const conjugate = (theory: Theory): ((e: Expr) => Expr) =>
  substitution((v) => (v === theory.imaginaryUnit ? times(-1, v) : undefined));

/** The value of a formula that must be real, and the same at every time and azimuth. */
export function withoutPhase({ imaginaryUnit: i, chart }: Theory, e: Expr, span: Span): Expr {
  if (!i || !variablesOf(e).includes(i)) return e;
  const atOrigin = substitution((v) => (v === chart[T] || v === chart[PHI] ? ZERO : undefined));
  try {
    const [re, im] = partsOf(e, i);
    const [still] = partsOf(atOrigin(e), i);
    if (isIdenticallyZero(im) && isIdenticallyZero(sub(re, still))) return still;
  } catch (error) {
    if (!(error instanceof NotReal)) throw error;
  }
  const hint =
    "In each term and each function, pair a complex field with its conjugate, as in conj(Phi) * Phi.";
  throw new InputError(`${quote(span)} is not real, or depends on the phase of a complex field`, hint, span);
}
