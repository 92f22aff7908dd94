/** Remembers the values of definitions, and follows a long chain of them without a deep stack. */
import { InputError } from "../../contract/input-error.js";
import type { Node } from "../syntax/ast.js";
import type { Scope } from "../syntax/scope.js";
import type { Definition } from "./context.js";
import type { Tensor } from "./tensor.js";

const MAX_CHAIN = 600;
/** In nested parts of formulas. With one more formula on top, that is well within the stack of any JavaScript engine. */
const MOST_ON_STACK = 300;

/** Unwinds the stack, so that a definition is evaluated from the top; its users then find it known. */
class Postponed extends Error {
  constructor(
    readonly chain: Definition[],
    readonly evaluate: () => Tensor,
  ) {
    super();
  }
}

export class Definitions {
  /** The fields of one kind share the nodes of their template, and differ in their scopes. */
  private readonly values = new Map<Scope, Map<Node, Map<string, Tensor>>>();
  /** The definitions whose bodies are being evaluated, the outermost first. */
  private chain: Definition[] = [];
  private isResuming = false;
  /** How much was on the stack when the outermost body began. */
  private base = 0;
  private onStack = 0;

  /** Evaluates one part of a formula. */
  nested(evaluate: () => Tensor): Tensor {
    this.onStack++;
    try {
      return evaluate();
    } finally {
      this.onStack--;
    }
  }

  /** `use` tells apart the ways in which one definition is used: its arguments, and where its indices stand. */
  remembered({ scope, node }: Definition, use: string, compute: () => Tensor): Tensor {
    const inScope = this.values.get(scope) ?? new Map<Node, Map<string, Tensor>>();
    const known = inScope.get(node) ?? new Map<string, Tensor>();
    this.values.set(scope, inScope.set(node, known));
    const value = known.get(use) ?? compute();
    known.set(use, value);
    return value;
  }

  /** Evaluates the body of a definition, and remembers it. */
  body(entry: Definition, use: string, evaluate: () => Tensor): Tensor {
    return this.remembered(entry, use, () => {
      this.requireNewLink(entry);
      if (this.isResuming && this.onStack - this.base >= MOST_ON_STACK)
        throw new Postponed(this.chain, () => this.body(entry, use, evaluate));
      const outer = this.chain;
      this.chain = [...outer, entry];
      const isOutermost = !this.isResuming;
      this.isResuming = true;
      try {
        return isOutermost ? this.resuming(evaluate) : evaluate();
      } finally {
        this.isResuming = !isOutermost;
        this.chain = outer;
      }
    });
  }

  private resuming(evaluate: () => Tensor): Tensor {
    this.base = this.onStack;
    const waiting = [{ chain: this.chain, evaluate }];
    for (;;) {
      const next = waiting[waiting.length - 1];
      this.chain = next.chain;
      try {
        const value = next.evaluate();
        waiting.pop();
        if (waiting.length === 0) return value;
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        waiting.push(error);
      }
    }
  }

  private requireNewLink(entry: Definition): void {
    const { span = entry.node.span } = entry;
    if (this.chain.includes(entry)) {
      const circle = [...this.chain.slice(this.chain.indexOf(entry)), entry].map(({ name }) => name);
      throw new InputError(
        `these definitions go round in a circle: ${circle.join(" → ")}`,
        "Break the circle.",
        span,
      );
    }
    if (this.chain.length >= MAX_CHAIN && entry.scope.isTheory)
      throw new InputError(`definitions are chained more than ${MAX_CHAIN} deep`, "Flatten them.", span);
  }
}
