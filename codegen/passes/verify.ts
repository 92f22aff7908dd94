/** Checks on a theory's equations that need no solution. */
import { InputError } from "../../contract/input-error.js";
import { sub, times, type Expr } from "../algebra/expression.js";
import { largestViolation, ON_SHELL_TOLERANCE, pointsOnShell } from "../algebra/on-shell.js";
import { isIdenticallyZero } from "../algebra/sample.js";
import { substitution } from "../algebra/traverse.js";
import type { Expander } from "../tensor/expander.js";
import { quote } from "../syntax/ast.js";
import { pairEquations, withoutInfinitesimals } from "./vary/vary.js";

/**
 * Each written equation must hold wherever the action's equations do. That leaves the user free to rescale an
 * equation, or to simplify it with the others.
 */
export function requireAgreement(expander: Expander): void {
  const { equations, constraints } = expander.theory;
  const points = pointsOnShell([...equations, ...constraints].map((formula) => expander.scalar(formula)));
  for (const { equation, span } of pairEquations(expander, false)) {
    const violations = [...equation.components.values()].map((e) =>
      largestViolation(withoutInfinitesimals(e), points),
    );
    if (violations.every((violation) => violation < ON_SHELL_TOLERANCE)) continue;
    const verdict = violations.some(Number.isNaN) ? "can't be compared with" : "doesn't follow from";
    const hint =
      "Check the signs and factors in both, or remove one: `bhforge show` prints what the action gives.";
    throw new InputError(`the equation ${quote(span)} ${verdict} the action`, hint, span);
  }
}

/** The angular basis is even about the equator, and would return a wrong answer to equations that are not. */
export function requireEquatorialSymmetry(expander: Expander, equations: Expr[]): void {
  const reflect = substitution((v) =>
    v.meaning.kind === "jet" && v.meaning.orders[1] % 2 ? times(-1, v) : undefined,
  );
  if (equations.every((e) => isIdenticallyZero(expander.simplifier.simplify(sub(e, reflect(e)))))) return;
  const { action, fieldEquations } = expander.theory;
  throw new InputError(
    "this theory breaks the symmetry between north and south, which the rotating spacetime assumes",
    "A coupling that is odd under parity, with one epsilon_{a b c d}, can be solved on the static spacetime only.",
    (action ?? fieldEquations[0]).node.span,
  );
}

/**
 * How far the Bianchi identity fails on the static spacetime: it makes the constraint's derivative vanish
 * wherever the equations, their derivatives and the constraint do, however each is normalised.
 */
export function bianchiViolation(expander: Expander): number {
  const { equations, constraints } = expander.theory;
  const derivative = (e: Expr): Expr => expander.simplifier.simplify(expander.derivatives[1](e));
  const solved = equations.map((formula) => expander.scalar(formula));
  const checked = constraints.map((formula) => expander.scalar(formula));
  const points = pointsOnShell([...solved, ...solved.map(derivative), ...checked]);
  return Math.max(...checked.map((e) => largestViolation(derivative(e), points)));
}
