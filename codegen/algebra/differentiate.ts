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

export const FUNCTION_DERIVATIVES: Record<FunctionName, (u: Expr) => Expr> = {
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
};

/** The derivative of a node with respect to its first (0) or second (1) operand. */
function localDerivative(e: Expr, operand: number): Expr {
  switch (e.op) {
    case "mul":
      return operand === 0 ? e.b : e.a;
    case "pow":
      return operand === 0 ? mul(e.b, pow(e.a, add(e.b, number(-1)))) : mul(e, call("log", e.a));
    case "call":
      return FUNCTION_DERIVATIVES[e.name](e.a);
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
