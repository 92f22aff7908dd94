import type { Span } from "../../contract/input-error.js";
import type { Token } from "./tokenize.js";

export interface Name {
  name: string;
  span: Span;
}

/** Two bits for each index, with room for a product, fit in the key of a component. */
export const MAX_RANK = 12;

export interface Index extends Name {
  isUp: boolean;
}

/** A name with whatever follows it: `u''`, `R^{a}_{b c d}`, `F'(psi)`, `nabla_{a}(psi)`. */
export interface Reference extends Name {
  kind: "reference";
  primes: number;
  indices: Index[];
  args?: Node[];
}

export type Node =
  | Reference
  | { kind: "number"; value: number; span: Span }
  | { kind: "sum"; terms: { isNegated: boolean; node: Node }[]; span: Span }
  | { kind: "product"; factors: { isDivisor: boolean; node: Node }[]; span: Span }
  | { kind: "power"; base: Node; exponent: Node; span: Span }
  | { kind: "derivative"; of: Node; primes: number; span: Span };

export type Statement = { span: Span } & (
  | { kind: "definition"; name: Name; indices: Index[]; formals?: Name[]; value: Node }
  | {
      kind: "parameter" | "unknown" | "guess" | "output" | "shape" | "profile" | "size" | "vacuum" | "export";
      name: Name;
      value: Node;
    }
  /** With `forEach`, the file is a template that each matter field with such an ansatz brings. */
  | { kind: "use"; name: Name; forEach?: string[]; without?: string }
  | { kind: "field" | "spacetime" | "positive" | "favourites" | "ends" | "odd"; names: Name[] }
  /** A line that starts with two words and no keyword. The kinds of field make `matter` of it. */
  | { kind: "declaration"; tokens: Token[] }
  /** `parameters` has all that the kind knows; those that the declaration leaves out are zero. */
  | {
      kind: "matter";
      of: string;
      rank: 0 | 1 | 2;
      ansatz: string;
      names: Name[];
      parameters: Map<string, Name | undefined>;
      /** Those of them that take whole values. */
      whole: string[];
    }
  | { kind: "ansatz"; name: string; clauses: string[][] }
  | { kind: "rank"; rank: 0 | 1 | 2 }
  | { kind: "dimension" | "slack"; value: number; names: Name[] }
  | { kind: "role"; role: string; name: Name }
  | { kind: "reduces"; name: Name }
  | { kind: "continues"; name: Name; names: Name[] }
  | { kind: "legend"; text: string }
  | { kind: "coordinate"; name: Name; from: Node; to: Node }
  | { kind: "action" | "equation" | "require" | "line"; value: Node }
  /** `text` says what it means if the constraint is broken. */
  | { kind: "constraint"; value: Node; text?: string }
  | { kind: "note" | "refuse"; unless: Node; text: string }
  | { kind: "given"; name: Name; value: Node }
  /** `place` is missing for `at infinity`. */
  | { kind: "at"; place?: { coordinate: Name; value: Node }; left: Node; right: Node }
  | { kind: "work"; force: Node; displacement: Node }
);

export type StatementOf<Kind extends Statement["kind"]> = Statement & { kind: Kind };

export function only<Kind extends Statement["kind"]>(
  statements: Statement[],
  kind: Kind,
): StatementOf<Kind>[] {
  return statements.filter((s): s is StatementOf<Kind> => s.kind === kind);
}

export interface ParsedFile {
  description: string;
  statements: Statement[];
}

export function joinSpans(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

/** What was typed, on one line and cut short, for a message. */
export function quote({ source, start, end }: Span): string {
  const text = source.text
    .slice(start, end)
    .replace(/#.*/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ");
  return text.length > 70 ? `${text.slice(0, 67)}...` : text;
}

export function difference(left: Node, right: Node): Node {
  const terms = [
    { isNegated: false, node: left },
    { isNegated: true, node: right },
  ];
  return { kind: "sum", terms, span: joinSpans(left.span, right.span) };
}
