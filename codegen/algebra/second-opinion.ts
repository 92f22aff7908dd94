/**
 * The Jacobian by nerdamer's rules of differentiation rather than ours. It gets one operation at a time, since it
 * is slow on large expressions and sometimes wrong; the chain rule is applied to the numbers.
 */
import type { Expr, Variable } from "./expression.js";
import { evaluator } from "./sample.js";
import { nodesOf, operandsOf } from "./traverse.js";

type Rule = (u: number, v: number) => number;

const SPELT_OUT: Record<string, string> = { expm1: "exp(u)-1", log1p: "log(1+u)" };

export type Gradient = (root: Expr, valueOf: (v: Variable) => number) => Map<Expr, number>;

export async function nerdamerGradient(): Promise<Gradient> {
  const { default: nerdamer } = await import("nerdamer/all.js");
  const rules = new Map<string, Rule>();
  const ruleFor = (e: Expr, operand: number): Rule => {
    if (e.op === "call" && e.name === "sign") return () => 0;
    const formula =
      e.op === "call"
        ? (SPELT_OUT[e.name] ?? `${e.name}(u)`)
        : e.op === "add"
          ? "u+v"
          : e.op === "mul"
            ? "u*v"
            : "u^v";
    const request = `diff(${formula},${operand === 0 ? "u" : "v"})`;
    const rule = rules.get(request) ?? nerdamer(request).buildFunction(["u", "v"]);
    rules.set(request, rule);
    return rule;
  };
  return (root, valueOf) => {
    const at = evaluator(valueOf);
    const adjoints = new Map<Expr, number>([[root, 1]]);
    at(root);
    for (const e of nodesOf([root]).reverse()) {
      const operands = operandsOf(e);
      const [u, v = 0] = operands.map(at);
      operands.forEach((operand, i) => {
        if (operand.op !== "number")
          adjoints.set(operand, (adjoints.get(operand) ?? 0) + (adjoints.get(e) ?? 0) * ruleFor(e, i)(u, v));
      });
    }
    return adjoints;
  };
}
