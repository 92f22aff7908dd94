/** Writes expressions as a program of the perturbations' contract. */
import { OPERATIONS, type Program } from "../../../contract/perturbation.js";
import type { Expr, Variable } from "../../algebra/expression.js";
import { nodesOf } from "../../algebra/traverse.js";

type Operation = (typeof OPERATIONS)[number];

/** `slots` says where in the input each variable is, and `imaginaryUnit` is the variable that stands for i. */
export function writeProgram(
  results: Expr[],
  slots: Map<Variable, number>,
  imaginaryUnit: Variable,
): Program {
  const steps: number[] = [];
  const known = new Map<Expr | number, number>();

  const stepOf = (e: Expr): number => {
    const key = e.op === "number" ? e.value : e;
    if (!known.has(key)) {
      const [operation, a, b] = instruction(e);
      known.set(key, steps.length / 3);
      steps.push(OPERATIONS.indexOf(operation), a, b);
    }
    return known.get(key) as number;
  };

  const instruction = (e: Expr): [Operation, number, number] => {
    if (e.op === "number") return ["number", e.value, 0];
    if (e === imaginaryUnit) return ["i", 0, 0];
    if (e.op === "variable") {
      const slot = slots.get(e);
      if (slot === undefined) throw new Error(`${e.name} is no input of the linearised equations`);
      return ["input", slot, 0];
    }
    if (e.op === "call") return [e.name, stepOf(e.a), 0];
    if (e.op === "pow" && e.b.op === "number" && Number.isInteger(e.b.value))
      return ["power", stepOf(e.a), e.b.value];
    return [e.op, stepOf(e.a), stepOf(e.b)];
  };

  // Operands come first, so nothing recurses.
  nodesOf(results).forEach(stepOf);
  return { steps, results: results.map(stepOf) };
}
