import type { Span } from "../../contract/input-error.js";
import type { Probe } from "../../contract/kernel.js";
import { variable, type Expr, type Variable } from "../algebra/expression.js";

/** A number that is taken from a whole solution: `u(0.5)`, `mean(…)` or `root(…)`. */
export interface Reading {
  kind: Probe["kind"];
  quantity: Expr;
  x: Expr;
  theta: number;
  span: Span;
}

/** Stands a variable in for each distinct reading. */
export class Readings {
  readonly byVariable = new Map<Variable, Reading>();
  private readonly byContent = new Map<string, Variable>();

  of(reading: Reading): Variable {
    const key = [reading.kind, reading.quantity.id, reading.x.id, reading.theta].join();
    let standIn = this.byContent.get(key);
    if (!standIn) {
      standIn = variable(`reading${this.byContent.size}`, { kind: "reading" });
      this.byContent.set(key, standIn);
      this.byVariable.set(standIn, reading);
    }
    return standIn;
  }
}
