import { add, call, mul, pow, type Expr, type Variable } from "./expression.js";

export function operandsOf(e: Expr): Expr[] {
  if (e.op === "number" || e.op === "variable") return [];
  return e.op === "call" ? [e.a, ...e.indices] : [e.a, e.b];
}

/** Every node under the roots but the numbers, operands first, short of those already `done`. Graphs are too deep for recursion. */
export function nodesOf(roots: readonly Expr[], done?: { has(e: Expr): boolean }): Expr[] {
  const seen = new Set<Expr>();
  const pending = [...roots];
  for (let e = pending.pop(); e; e = pending.pop()) {
    if (e.op === "number" || seen.has(e) || done?.has(e)) continue;
    seen.add(e);
    if (e.op === "call") pending.push(e.a, ...e.indices);
    else if (e.op !== "variable") pending.push(e.a, e.b);
  }
  return [...seen].sort((a, b) => a.id - b.id);
}

export function variablesOf(...roots: Expr[]): Variable[] {
  return nodesOf(roots).filter((e) => e.op === "variable");
}

/** A function on the graph that is defined node by node, from the results for the operands, and remembers them. */
export function bottomUp<T>(rule: (e: Expr, resultOf: (operand: Expr) => T) => T): (root: Expr) => T {
  const results = new Map<Expr, T>();
  const resultOf = (e: Expr): T => (e.op === "number" ? rule(e, resultOf) : (results.get(e) as T));
  return (root) => {
    for (const e of nodesOf([root], results)) results.set(e, rule(e, resultOf));
    return resultOf(root);
  };
}

/** Replaces the variables for which `replacement` has an answer. */
export function substitution(replacement: (v: Variable) => Expr | undefined): (root: Expr) => Expr {
  return bottomUp<Expr>((e, replaced) => {
    if (e.op === "number") return e;
    if (e.op === "variable") return replacement(e) ?? e;
    if (e.op === "call") return call(e.name, replaced(e.a), e.indices.map(replaced));
    return { add, mul, pow }[e.op](replaced(e.a), replaced(e.b));
  });
}

/** Whether a number in `e` is infinite, or no number. */
export const hasNonFiniteNumber = (e: Expr): boolean =>
  [e, ...nodesOf([e]).flatMap(operandsOf)].some(
    (node) => node.op === "number" && !Number.isFinite(node.value),
  );

/** The total order of a jet variable, and zero for any other. */
export function derivativeOrder({ meaning }: Variable): number {
  return meaning.kind === "jet" ? meaning.orders.reduce((total, order) => total + order) : 0;
}
