/** Lays expressions out as a program: one step for each operation, operands first. */
import type { Program, Step } from "../../../contract/series.js";
import type { Expr, Variable } from "../../algebra/expression.js";
import { nodesOf } from "../../algebra/traverse.js";
import type { Quantity } from "../formulate/formulation.js";

/** Whole powers up to this become products, which are quick, and right also where the base vanishes. */
const MOST_MULTIPLIED = 64;

export function flatten(quantities: Quantity[], stepOf: (v: Variable) => Step): Program {
  const steps: Step[] = [];
  const known = new Map<string, number>();
  const indexOf = (step: Step): number => {
    const key = step.join();
    if (!known.has(key)) known.set(key, steps.push(step) - 1);
    return known.get(key) as number;
  };
  const wholePower = (base: number, exponent: number): number => {
    if (exponent < 0) return wholePower(indexOf(["reciprocal", base]), -exponent);
    if (exponent === 1) return base;
    const half = exponent >> 1;
    return indexOf(["mul", wholePower(base, half), wholePower(base, exponent - half)]);
  };

  // JSON has no word for what is not finite.
  const constant = (value: number): number =>
    indexOf(Number.isFinite(value) ? ["number", value] : ["reciprocal", indexOf(["number", 0])]);

  const done = new Map<Expr, number>();
  const at = (e: Expr): number => (e.op === "number" ? constant(e.value) : (done.get(e) as number));
  const place = (e: Expr): number => {
    if (e.op === "number") return constant(e.value);
    if (e.op === "variable") return indexOf(stepOf(e));
    if (e.op === "call") return indexOf([e.name, at(e.a)]);
    const exponent = e.op === "pow" && e.b.op === "number" ? e.b.value : NaN;
    const isMultiplied = Number.isInteger(exponent) && Math.abs(exponent) <= MOST_MULTIPLIED;
    return isMultiplied ? wholePower(at(e.a), exponent) : indexOf([e.op, at(e.a), at(e.b)]);
  };
  for (const e of nodesOf(quantities.map(({ value }) => value))) done.set(e, place(e));
  return {
    names: quantities.map(({ name }) => name),
    results: quantities.map(({ value }) => at(value)),
    steps,
  };
}
