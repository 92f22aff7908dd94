/** The meanings of NAME(…): a function of the user's, a built-in one, or a reading at a point. */
import { InputError } from "../../contract/input-error.js";
import { EQUATOR } from "../../contract/kernel.js";
import { partialDerivative } from "../algebra/differentiate.js";
import { call, functionOf, power, ZERO, type Expr } from "../algebra/expression.js";
import { accurateLogarithm } from "../algebra/cancellation.js";
import { FUNCTION_NAMES, type FunctionName } from "../algebra/functions.js";
import { substitution, variablesOf } from "../algebra/traverse.js";
import type { Context, Definition, Evaluation } from "./context.js";
import { quote, type Node, type Reference } from "../syntax/ast.js";
import { decimalComma } from "../syntax/cursor.js";
import { partialDerivatives } from "./geometry.js";
import { component, scalar, type Tensor } from "./tensor.js";

function argumentsOf({ name, args = [], span }: Reference, ...counts: number[]): Node[] {
  if (counts.includes(args.length)) return args;
  const split = args.findIndex(
    (arg, i) => i > 0 && /^\d,\d$/.test(span.source.text.slice(arg.span.start - 2, arg.span.start + 1)),
  );
  if (split > 0) throw decimalComma(quote(args[split - 1].span), quote(args[split].span), args[split].span);
  const cause = `${name} takes ${counts.join(" or ")} argument${counts.at(-1) === 1 ? "" : "s"}, not ${args.length}`;
  throw new InputError(cause, "Arguments stand apart by commas.", span);
}

/** Applies `f`, differentiated once for each prime. */
function applyPrimed(
  { placeholder: p }: Evaluation,
  f: (argument: Expr) => Expr,
  argument: Expr,
  { name, primes, span }: Reference,
): Expr {
  if (primes === 0) return f(argument);
  const value = f(p);
  const derivative = Array.from({ length: primes }).reduce<Expr>((e) => partialDerivative(e, p), value);
  if (variablesOf(value).some((v) => v !== p && functionOf(v) === functionOf(p))) {
    throw new InputError(
      `${name} differentiates its argument, so it can't take a prime`,
      "Write the derivative out.",
      span,
    );
  }
  return substitution((v) => (v === p ? argument : undefined))(derivative);
}

export function applyFunction(
  expander: Evaluation,
  entry: Definition,
  node: Reference,
  context: Context,
): Expr {
  const args = argumentsOf(node, entry.formals?.length ?? 0).map((arg) =>
    expander.evaluateScalar(arg, context),
  );
  if (node.primes > 0 && args.length > 1) {
    throw new InputError(
      "a prime is ambiguous on a function of several arguments",
      "Define the derivative.",
      node.span,
    );
  }
  const body = (first: Expr): Expr =>
    component(expander.definition(entry, context.isCovariant, args.with(0, first)));
  return applyPrimed(expander, body, args[0], node);
}

const variesInSpace = (e: Expr): boolean =>
  variablesOf(e).some(({ meaning }) => meaning.kind === "jet" || meaning.kind === "coordinate");

/** `u(0.5)`, and on the rotating spacetime `psi(x, theta)`, where the equator is the default. */
export function readAtPoint(expander: Evaluation, quantity: Expr, node: Reference, context: Context): Expr {
  const args = argumentsOf(node, ...expander.theory.coordinates.map((_, i) => i + 1));
  const [x, theta] = args.map((arg) => expander.evaluateScalar(arg, context));
  if (variesInSpace(x) || !variesInSpace(quantity) || context.isCovariant) {
    const hint = `For a product, write ${node.name} * (${quote(args[0].span)}). A field stands without its argument.`;
    throw new InputError(
      `${node.name} is not a function, and this doesn't read it at a point`,
      hint,
      node.span,
    );
  }
  if (theta && theta.op !== "number")
    throw new InputError("the angle must be a number", "Try pi / 2.", args[1].span);
  return expander.readings.of({
    kind: "point",
    quantity,
    x,
    theta: theta?.value ?? EQUATOR,
    span: node.span,
  });
}

function applyElementary(expander: Evaluation, node: Reference, context: Context): Expr | undefined {
  const { name } = node;
  if (name !== "sqrt" && !FUNCTION_NAMES.some((known) => known === name)) return undefined;
  const f = (e: Expr): Expr =>
    name === "sqrt" ? power(e, 0.5) : name === "log" ? accurateLogarithm(e) : call(name as FunctionName, e);
  return applyPrimed(expander, f, expander.evaluateScalar(argumentsOf(node, 1)[0], context), node);
}

/** The functions that only a spacetime's own files may use. */
function applyLibraryFunction(expander: Evaluation, node: Reference, context: Context): Expr | undefined {
  const { name, span } = node;
  const values = (count: number): Expr[] =>
    argumentsOf(node, count).map((arg) => expander.evaluateScalar(arg, context));
  if (name === "variation" || name === "momentum") return expander.variational?.[name](values(1)[0]);
  if (name === "root")
    return expander.readings.of({ kind: "root", quantity: values(1)[0], x: ZERO, theta: EQUATOR, span });
  if (name !== "mean") return undefined;
  const [quantity, x] = values(2);
  const kind = expander.theory.coordinates.length > 1 ? "mean" : "point";
  return expander.readings.of({ kind, quantity, x, theta: EQUATOR, span });
}

function applyGeometric(expander: Evaluation, node: Reference, context: Context): Tensor | undefined {
  const { name, indices, args, span } = node;
  const { geometry } = expander;
  if (!args)
    return name === "epsilon" && indices.length === 4
      ? expander.withIndices(geometry().leviCivita(), node)
      : undefined;
  const operand = (): Tensor => expander.evaluate(argumentsOf(node, 1)[0], context);
  if (name === "box" && indices.length === 0) {
    const second = geometry().nabla(geometry().nabla(operand(), "□"), "□");
    return expander.withIndices(second, { indices: second.slots, span });
  }
  if ((name !== "nabla" && name !== "partial") || indices.length !== 1) return undefined;
  const [index] = indices;
  const derivative =
    name === "nabla"
      ? geometry().nabla(operand(), index.name)
      : partialDerivatives(operand(), index.name, expander.derivatives, expander.simplifier);
  return expander.withIndices(derivative, { indices: derivative.slots.with(-1, index), span });
}

export function applyBuiltIn(expander: Evaluation, node: Reference, context: Context): Tensor | undefined {
  if (node.args && node.indices.length === 0) {
    const value =
      applyElementary(expander, node, context) ??
      (context.scope.isTheory ? undefined : applyLibraryFunction(expander, node, context));
    if (value) return scalar(value);
  }
  return expander.theory.spacetime && node.primes === 0 ? applyGeometric(expander, node, context) : undefined;
}
