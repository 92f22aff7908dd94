import type { Span } from "../../contract/input-error.js";

export interface Name {
  name: string;
  span: Span;
}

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
  | { kind: "parameter" | "unknown" | "guess" | "output" | "shape" | "profile"; name: Name; value: Node }
  | { kind: "use"; name: Name }
  | { kind: "field" | "scalar" | "spacetime"; names: Name[] }
  | { kind: "vector"; name: Name; charge: Name }
  | { kind: "coordinate"; name: Name; from: Node; to: Node }
  | { kind: "action" | "equation" | "constraint" | "require"; value: Node }
  /** `place` is missing for `at infinity`. */
  | { kind: "at"; place?: { coordinate: Name; value: Node }; left: Node; right: Node }
  | { kind: "work"; force: Node; displacement: Node }
);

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
