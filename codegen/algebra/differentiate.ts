import { exponential } from "./cancellation.js";
import {
  add,
  call,
  div,
  jet,
  JET_AXES,
  mul,
  number,
  ONE,
  pow,
  power,
  sub,
  sum,
  times,
  ZERO,
} from "./expression.js";
import type { Expr, Variable } from "./expression.js";
import type { FunctionName } from "./functions.js";
import { bottomUp, nodesOf, operandsOf } from "./traverse.js";

const gammaIntegrand = (u: Expr, s: Expr): Expr => mul(pow(u, sub(s, ONE)), call("exp", times(-1, u)));

export const FUNCTION_DERIVATIVES: Record<FunctionName, (u: Expr, indices: Expr[]) => Expr> = {
  exp: (u) => call("exp", u),
  log: (u) => power(u, -1),
  expm1: exponential,
  log1p: (u) => power(add(ONE, u), -1),
  abs: (u) => call("sign", u),
  sign: () => ZERO,
  sin: (u) => call("cos", u),
  cos: (u) => times(-1, call("sin", u)),
  tan: (u) => add(ONE, power(call("tan", u), 2)),
  asin: (u) => power(sub(ONE, power(u, 2)), -0.5),
  acos: (u) => times(-1, power(sub(ONE, power(u, 2)), -0.5)),
  atan: (u) => div(ONE, add(ONE, power(u, 2))),
  sinh: (u) => call("cosh", u),
  cosh: (u) => call("sinh", u),
  tanh: (u) => sub(ONE, power(call("tanh", u), 2)),
  erf: (u) => times(2 / Math.sqrt(Math.PI), call("exp", times(-1, power(u, 2)))),
  lambertW: (u) => div(call("exp", times(-1, call("lambertW", u))), add(ONE, call("lambertW", u))),
  lowerGamma: (u, [s]) => gammaIntegrand(u, s),
  upperGamma: (u, [s]) => times(-1, gammaIntegrand(u, s)),
  hypergeometric: (u, [a, b, c]) =>
    mul(
      div(mul(a, b), c),
      call(
        "hypergeometric",
        u,
        [a, b, c].map((index) => add(index, ONE)),
      ),
    ),
};

/** A central difference of eighth order. With this step it is good to about 1e-12 where indices are of order one. */
const INDEX_DIFFERENCE = { step: 2 ** -8, weights: [4 / 5, -1 / 5, 4 / 105, -1 / 280] };

/** The derivative by an index is none of the known functions. */
function derivativeByIndex({ name, a, indices }: Expr & { op: "call" }, which: number): Expr {
  const { step, weights } = INDEX_DIFFERENCE;
  const shifted = (steps: number): Expr =>
    call(name, a, indices.with(which, add(indices[which], number(steps * step))));
  return sum(weights.map((weight, k) => times(weight / step, sub(shifted(k + 1), shifted(-k - 1)))));
}

/** The derivative of a node with respect to one of its operands. */
export function localDerivative(e: Expr, operand: number): Expr {
  switch (e.op) {
    case "mul":
      return operand === 0 ? e.b : e.a;
    case "pow":
      return operand === 0 ? mul(e.b, pow(e.a, add(e.b, number(-1)))) : mul(e, call("log", e.a));
    case "call":
      return operand === 0 ? FUNCTION_DERIVATIVES[e.name](e.a, e.indices) : derivativeByIndex(e, operand - 1);
    default:
      return ONE;
  }
}

/** The derivation that acts on variables as `ofVariable` says, by the chain rule. */
export function derivation(ofVariable: (v: Variable) => Expr): (e: Expr) => Expr {
  return bottomUp<Expr>((e, derivativeOf) => {
    if (e.op === "variable") return ofVariable(e);
    const inner = operandsOf(e).map(derivativeOf);
    return sum(inner.map((d, operand) => (d === ZERO ? ZERO : mul(localDerivative(e, operand), d))));
  });
}

export function partialDerivative(e: Expr, by: Variable): Expr {
  return derivation((v) => (v === by ? ONE : ZERO))(e);
}

/** d/d`coordinate`, which lies along `axis` of the chart. */
export function totalDerivative(coordinate: Variable, axis: number): (e: Expr) => Expr {
  return derivation((v) => {
    if (v === coordinate) return ONE;
    if (v.meaning.kind !== "jet" || !v.meaning.of.axes.includes(axis)) return ZERO;
    return jet(v.meaning.of, ...v.meaning.orders.map((order, i) => order + Number(JET_AXES[i] === axis)));
  });
}

/** All the partial derivatives in one backward pass, at a few times the cost of the expression itself. */
export function gradient(root: Expr): Map<Variable, Expr> {
  const adjoints = new Map<Expr, Expr>([[root, ONE]]);
  const partials = new Map<Variable, Expr>();
  for (const e of nodesOf([root]).reverse()) {
    const adjoint = adjoints.get(e) ?? ZERO;
    if (adjoint === ZERO) continue;
    if (e.op === "variable") partials.set(e, adjoint);
    operandsOf(e).forEach((operand, index) => {
      if (operand.op === "number") return;
      adjoints.set(operand, add(adjoints.get(operand) ?? ZERO, mul(adjoint, localDerivative(e, index))));
    });
  }
  return partials;
}
