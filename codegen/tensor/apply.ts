/** The meanings of NAME(…): a function of the user's, a built-in one, or a reading at a point. */
import { InputError, type Span } from "../../contract/input-error.js";
import { EQUATOR } from "../../contract/kernel.js";
import { partialDerivative } from "../algebra/differentiate.js";
import { call, functionOf, power, times, ZERO, type Expr } from "../algebra/expression.js";
import { accurateLogarithm } from "../algebra/cancellation.js";
import { FUNCTION_NAMES, INDEXED_FUNCTIONS, type FunctionName } from "../algebra/functions.js";
import { substitution, variablesOf } from "../algebra/traverse.js";
import type { Context, Definition, Evaluation } from "./context.js";
import { quote, type Reference } from "../syntax/ast.js";
import { argumentsOf } from "./arguments.js";
import { partialDerivatives } from "./geometry.js";
import { applyLibraryFunction } from "./library-functions.js";
import { applyDerivative } from "./partial-derivative.js";
import { conjugate, withoutPhase } from "./phase.js";
import { component, contract, mapComponents, scalar, type Tensor } from "./tensor.js";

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
    quantity: withoutPhase(expander.theory, quantity, node.span),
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

/** As in papers, Γ(s, x) is the upper part of Γ(s), and γ(s, x) the lower. */
const GAMMAS = new Map([
  ["Gamma", "upperGamma"],
  ["gamma", "lowerGamma"],
]);

function applyIndexed(expander: Evaluation, node: Reference, context: Context): Expr | undefined {
  const isWhole = GAMMAS.has(node.name) && argumentsOf(node, 1, 2).length === 1;
  const name = (
    isWhole ? "upperGamma" : (GAMMAS.get(node.name) ?? node.name)
  ) as keyof typeof INDEXED_FUNCTIONS;
  if (!Object.hasOwn(INDEXED_FUNCTIONS, name)) return undefined;
  const count = INDEXED_FUNCTIONS[name];
  const args = argumentsOf(node, isWhole ? count : count + 1);
  const values = args.map((arg) => expander.evaluateScalar(arg, context));
  const [indices, [argument = ZERO]] = [values.slice(0, count), values.slice(count)];
  const varying = args[indices.findIndex(variesInSpace)];
  if (varying || (isWhole && node.primes > 0)) {
    const hint =
      "Make it of numbers and parameters. Only the x of Gamma(s, x), gamma(s, x) and hypergeometric(a, b, c, x) may vary.";
    throw new InputError(`this argument of ${node.name} must be a constant`, hint, (varying ?? args[0]).span);
  }
  return applyPrimed(expander, (e) => call(name, e, indices), argument, node);
}

/** Hodge's dual on the last two indices, ½ ε_ab^cd T_cd. */
function dualOf(expander: Evaluation, tensor: Tensor, span: Span): Tensor {
  const { slots } = tensor;
  if (slots.length !== 2 && slots.length !== 4) {
    const hint = "It takes a two-form, as in dual(F_{a b}), or a curvature, as in dual(R_{a b c d}).";
    throw new InputError(`a dual needs two or four free indices, and this has ${slots.length}`, hint, span);
  }
  const summed = slots.slice(-2).map(({ name, isUp }) => ({ name: `${name}*`, isUp }));
  const indices = [...slots.slice(-2), ...summed.map(({ name, isUp }) => ({ name, isUp: !isUp }))];
  const epsilon = expander.withIndices(expander.geometry().leviCivita(), { indices, span });
  const dual = contract({ ...tensor, slots: [...slots.slice(0, -2), ...summed] }, epsilon);
  return mapComponents(dual, (e) => expander.simplifier.simplify(times(0.5, e)));
}

function applyGeometric(expander: Evaluation, node: Reference, context: Context): Tensor | undefined {
  const { name, indices, args, span } = node;
  const { geometry } = expander;
  if (!args)
    return name === "epsilon" && indices.length === 4
      ? expander.withIndices(geometry().leviCivita(), node)
      : undefined;
  const operand = (): Tensor => expander.evaluate(argumentsOf(node, 1)[0], context);
  if (name === "dual" && indices.length === 0) return dualOf(expander, operand(), span);
  if (name === "conj" && indices.length === 0) {
    const tensor = operand();
    return mapComponents(tensor, conjugate(expander.theory));
  }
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

/** Those that came after the first release, and so give way to a field of that name. */
const NEWER_FUNCTIONS = /^(erf|lambertW|(upper|lower)?[gG]amma|hypergeometric|dual|derivative|conj)$/;

export function applyBuiltIn(expander: Evaluation, node: Reference, context: Context): Tensor | undefined {
  if (node.args && node.indices.length === 0) {
    // A field may be called gamma, and then gamma(0) reads it at a point.
    const namesake = NEWER_FUNCTIONS.test(node.name) && context.scope.find(node.name, 0);
    if (namesake && variesInSpace(expander.evaluateScalar({ ...node, primes: 0, args: undefined }, context)))
      return undefined;
    if (node.name === "derivative") return scalar(applyDerivative(expander, node, context));
    const value =
      applyElementary(expander, node, context) ??
      applyIndexed(expander, node, context) ??
      (context.scope.isTheory ? undefined : applyLibraryFunction(expander, node, context));
    if (value) return scalar(value);
  }
  return expander.theory.spacetime && node.primes === 0 ? applyGeometric(expander, node, context) : undefined;
}
