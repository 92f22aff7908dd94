/** The functions of a generated module. */
import type { Expr, Variable } from "../algebra/expression.js";
import { identifierMaker } from "./identifiers.js";
import { writeBlocks, type Assignment, type Binding, type Line } from "./statements.js";

export interface FunctionCode {
  name: string;
  summary: string;
  parameters: string[];
  statements: Line[];
}

/** Collects functions that all read one input vector. */
export class Functions {
  readonly all: FunctionCode[] = [];
  /** How many values pass between the parts of the longest function. */
  carried = 0;
  private readonly bindings: Map<Variable, Binding>;

  constructor(
    inputs: Variable[],
    private readonly names?: ReadonlyMap<Expr, string>,
  ) {
    const identifierFor = identifierMaker();
    this.bindings = new Map(inputs.map((v, slot) => [v, { identifier: identifierFor(v.name), slot }]));
  }

  bindingOf(v: Variable): Binding {
    return this.bindings.get(v) as Binding;
  }

  /** Returns the name by which to call it. */
  add(name: string, summary: string, parameters: string[], assignments: Assignment[]): string {
    if (assignments.length === 0) return "nothing";
    const { blocks, carried } = writeBlocks(assignments, this.bindings, this.names);
    this.carried = Math.max(this.carried, carried);
    const parts =
      blocks.length === 1
        ? []
        : blocks.map((statements, i) => ({
            name: `${name}Part${i + 1}`,
            summary: `Part ${i + 1} of ${name}.`,
            parameters,
            statements,
          }));
    const calls = parts.map((part) => ({ statement: `${part.name}(${parameters.join(", ")});` }));
    this.all.push({ name, summary, parameters, statements: parts.length > 0 ? calls : blocks[0] }, ...parts);
    return name;
  }
}
