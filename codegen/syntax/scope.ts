import { InputError, placeOf, type Span } from "../../contract/input-error.js";
import type { Expr } from "../algebra/expression.js";
import type { Index, Name, Node } from "./ast.js";

/** A formula, with the scope in which its names are looked up. */
export interface Formula {
  node: Node;
  scope: Scope;
}

export type Entry = {
  name: string;
  span?: Span;
  /** It depends on the chart or the ansatz, so it has no place in an action or a field equation. */
  isInternal: boolean;
} & ({ kind: "value"; value: Expr } | ({ kind: "definition"; indices: Index[]; formals?: Name[] } & Formula));

/** `R`, `R_{a b}` and `R(p)` are different names: a signature is a rank, or "function". */
export type Signature = number | "function";

export function signatureOf(entry: Entry): Signature {
  if (entry.kind === "value") return 0;
  return entry.formals ? "function" : entry.indices.length;
}

export class Scope {
  private readonly entries = new Map<string, Entry>();

  constructor(
    readonly parent?: Scope,
    /** True for the user's own names, false for those of the prelude and the spacetime. */
    readonly isTheory = false,
  ) {}

  define(entry: Entry): void {
    const earlier = this.own(entry.name, signatureOf(entry));
    if (earlier) {
      const hint = `${earlier.span ? `The other is at ${placeOf(earlier.span)}. ` : ""}Rename or remove one of them.`;
      throw new InputError(`${entry.name} is defined twice`, hint, entry.span);
    }
    this.entries.set(`${entry.name}/${signatureOf(entry)}`, entry);
  }

  own(name: string, signature: Signature): Entry | undefined {
    return this.entries.get(`${name}/${signature}`);
  }

  /** The innermost entry of that name with one of the signatures. */
  find(name: string, ...signatures: Signature[]): Entry | undefined {
    const own = signatures.map((signature) => this.own(name, signature)).find(Boolean);
    return own ?? this.parent?.find(name, ...signatures);
  }

  ownEntries(): Entry[] {
    return [...this.entries.values()];
  }

  allEntries(): Entry[] {
    return [...this.ownEntries(), ...(this.parent?.allEntries() ?? [])];
  }
}
