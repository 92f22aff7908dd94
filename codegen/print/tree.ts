/** Writes expressions as plain data, from which the exports of a fit are printed in each language. */
import type { ClosedForm, Tree } from "../../contract/formula.js";
import type { Expr, Variable } from "../algebra/expression.js";
import { bottomUp, variablesOf } from "../algebra/traverse.js";

/** `inputs` are in the order of the input vector, and `derivatives` has the total derivative along each coordinate. */
export function closedFormOf(
  { name, value }: { name: string; value: Expr },
  inputs: Variable[],
  derivatives: ((e: Expr) => Expr)[],
): ClosedForm {
  const treeOf = bottomUp<Tree>((e, inner) => {
    if (e.op === "number") return e.value;
    if (e.op === "variable") return ["input", inputs.indexOf(e)];
    return e.op === "call" ? ["call", e.name, inner(e.a)] : [e.op, inner(e.a), inner(e.b)];
  });
  const isNumber = variablesOf(value).every(({ meaning }) => meaning.kind === "constant");
  return {
    name,
    value: treeOf(value),
    derivatives: isNumber ? [] : derivatives.map((d) => treeOf(d(value))),
  };
}
