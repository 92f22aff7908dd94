/** `derivative(G(psi, X), X)`: the partial derivative of a formula by a name in it, at fixed values of the others. */
import { InputError } from "../../contract/input-error.js";
import { partialDerivative } from "../algebra/differentiate.js";
import { functionOf, jet, unspecified, type Expr, type Variable } from "../algebra/expression.js";
import { substitution, variablesOf } from "../algebra/traverse.js";
import { quote, type Node, type Reference } from "../syntax/ast.js";
import type { Context, Evaluation } from "./context.js";
import { AXES } from "./tensor.js";

const HINT = "It reads derivative(G(psi, X), X), or derivative(G(psi, X), psi, X) for a second derivative.";

function differentiated(
  expander: Evaluation,
  node: Reference,
  [formula, ...names]: Node[],
  context: Context,
): Expr {
  const by = names.pop();
  if (!by) return expander.evaluateScalar(formula, context);
  const within = (inner: Evaluation, locals = context.locals): Expr =>
    differentiated(inner, node, [formula, ...names], { ...context, locals });
  const value = expander.evaluateScalar(by, context);
  const name =
    by.kind === "reference" && !by.args && by.primes === 0 && by.indices.length === 0 ? by.name : "";
  const [isLocal, entry] = [context.locals.has(name), context.scope.find(name, 0)];
  if (!isLocal && entry?.kind !== "definition") {
    if (value.op === "variable" && (value.meaning.kind !== "constant" || !context.scope.isTheory))
      return partialDerivative(within(expander), value);
    const hint = `Differentiate by a field, a defined name or a function's argument. ${HINT}`;
    throw new InputError(`a derivative can't be taken by ${quote(by.span)}`, hint, by.span);
  }
  const held: Variable = jet(unspecified(expander.theory.graph, name, AXES));
  const e =
    entry && !isLocal
      ? within(expander.holding(entry, held, node.span))
      : within(expander, new Map([...context.locals, [name, held]]));
  if (variablesOf(e).some((v) => v !== held && functionOf(v) === functionOf(held)))
    throw new InputError(
      `${quote(formula.span)} has derivatives of ${name}`,
      "Write the derivative out.",
      node.span,
    );
  if (
    !variablesOf(e).includes(held) &&
    formula.kind === "reference" &&
    formula.args &&
    !mentions(formula, name)
  )
    throw new InputError(`${name} is no argument of ${quote(formula.span)}`, HINT, by.span);
  return substitution((v) => (v === held ? value : undefined))(partialDerivative(e, held));
}

const mentions = ({ args = [] }: Reference, name: string): boolean =>
  args.some((arg) => arg.kind === "reference" && arg.name === name);

export function applyDerivative(expander: Evaluation, node: Reference, context: Context): Expr {
  const { args = [], primes, span } = node;
  if (args.length < 2 || primes > 0)
    throw new InputError("a derivative needs a formula and a name", HINT, span);
  return differentiated(expander, node, args, context);
}
