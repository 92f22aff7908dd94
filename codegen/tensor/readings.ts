import type { Span } from "../../contract/input-error.js";
import type { Probe } from "../../contract/kernel.js";
import { identityOf, variable, type Expr, type Graph, type Variable } from "../algebra/expression.js";

/** A number that is taken from a whole solution: `u(0.5)`, `mean(…)` or `root(…)`. */
export interface Reading {
  kind: Probe["kind"];
  quantity: Expr;
  /** The second quantity of a probe that takes two. Of several roots, the one is taken where it is least. */
  rank?: Expr;
  x: Expr;
  theta: number;
  span: Span;
}

/** Stands a variable in for each distinct reading. */
export class Readings {
  readonly byVariable = new Map<Variable, Reading>();
  private readonly byContent = new Map<string, Variable>();

  constructor(private readonly graph: Graph) {}

  of(reading: Reading): Variable {
    const { kind, quantity, rank, x, theta } = reading;
    const key = [kind, theta, ...[quantity, x, ...(rank ? [rank] : [])].map(identityOf)].join();
    let standIn = this.byContent.get(key);
    if (!standIn) {
      standIn = variable(this.graph, `reading${this.byContent.size}`, { kind: "reading" });
      this.byContent.set(key, standIn);
      this.byVariable.set(standIn, reading);
    }
    return standIn;
  }
}
