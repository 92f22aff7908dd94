/** The functions that only a spacetime's own files may use. docs/spacetimes.md lists them. */
import { EQUATOR } from "../../contract/kernel.js";
import { call, functionOf, number, sub, sum, ZERO, type Expr } from "../algebra/expression.js";
import { isIdenticallyZero } from "../algebra/sample.js";
import { Simplifier } from "../algebra/simplify.js";
import { derivativeOrder, hasNonFiniteNumber, nodesOf, variablesOf } from "../algebra/traverse.js";
import type { Reference } from "../syntax/ast.js";
import { argumentsOf } from "./arguments.js";
import { Inapplicable, type Context, type Definition, type Evaluation } from "./context.js";
import { phase } from "./phase.js";
import { component } from "./tensor.js";
import { inVacuum, jetSubstitution } from "./vacuum.js";

/** The sum, over the matter fields whose files define it, of a name or of a function's value. */
function total(expander: Evaluation, { name, args }: Reference, context: Context): Expr {
  const values = args?.map((arg) => expander.evaluateScalar(arg, context)) ?? [];
  const entries = expander.theory.matter.flatMap(({ scope }) => scope.own(name, args ? "function" : 0) ?? []);
  return sum(entries.map((entry) => component(expander.definition(entry as Definition, false, values))));
}

/** Whether the action is a polynomial in the derivatives of a field. */
function isPolynomialIn(expander: Evaluation, field: Expr): boolean {
  const { theory } = expander;
  if (!theory.action) throw new Inapplicable();
  const enclosed = nodesOf([expander.scalar(theory.action, true)]).flatMap((e) => {
    const isWholePower =
      e.op === "pow" && e.b.op === "number" && Number.isInteger(e.b.value) && e.b.value > 0;
    return e.op === "call" || (e.op === "pow" && !isWholePower) ? e : [];
  });
  return !variablesOf(...enclosed).some((v) => functionOf(v) === functionOf(field) && derivativeOrder(v) > 0);
}

/** The first, with each function that follows replaced by the value after it. */
const replaced = (expander: Evaluation, [e, ...pairs]: Expr[]): Expr =>
  jetSubstitution(expander, (of) => pairs.find((_, i) => i % 2 === 1 && functionOf(pairs[i - 1]) === of))(e);

export function applyLibraryFunction(
  expander: Evaluation,
  node: Reference,
  context: Context,
): Expr | undefined {
  const { name, span } = node;
  const { readings, theory } = expander;
  const values = (...counts: number[]): Expr[] =>
    argumentsOf(node, ...counts).map((arg) => expander.evaluateScalar(arg, context));
  switch (name) {
    case "variation":
    case "momentum":
      return expander.variational?.[name](values(1)[0]);
    case "root": {
      const [quantity, second] = values(1, 2);
      return readings.of({ kind: name, quantity, rank: second, x: ZERO, theta: EQUATOR, span });
    }
    case "mean": {
      const [quantity, x] = values(2);
      return readings.of({
        kind: theory.coordinates.length > 1 ? name : "point",
        quantity,
        x,
        theta: EQUATOR,
        span,
      });
    }
    case "integral":
      return readings.of({ kind: name, quantity: values(1)[0], x: ZERO, theta: EQUATOR, span });
    case "total":
      return total(expander, argumentsOf(node, 1)[0] as Reference, context);
    case "phase":
      return phase(theory, values(1)[0]);
    case "sign":
      return call(name, values(1)[0]);
    case "inVacuum": {
      const value = inVacuum(expander)(values(1)[0]);
      return hasNonFiniteNumber(value) ? ZERO : value;
    }
    case "toInfinity": {
      const [x, quantity, second] = values(3);
      return readings.of({ kind: name, quantity, rank: second, x, theta: EQUATOR, span });
    }
    case "replacing":
      return replaced(expander, values(3, 5));
    case "beyondVacuum": {
      const args = values(3, 5);
      const excess = sub(replaced(expander, args), inVacuum(expander)(args[0]));
      // The roots of a sum multiply to that sum, which the second round opens.
      return new Simplifier().simplify(new Simplifier().simplify(excess));
    }
    case "provided": {
      const [condition, value] = argumentsOf(node, 2);
      if (expander.evaluateScalar(condition, context) === ZERO) throw new Inapplicable();
      return expander.evaluateScalar(value, context);
    }
    case "isZero":
      return number(Number(isIdenticallyZero(values(1)[0])));
    case "isPolynomialIn":
      return number(Number(isPolynomialIn(expander, values(1)[0])));
  }
  return undefined;
}
