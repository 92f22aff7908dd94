import { InputError, type Span } from "../../contract/input-error.js";
import { quote, type Name } from "./ast.js";
import type { Token } from "./tokenize.js";

/** A place in one statement's tokens. It also words the errors, since it can see both sides of them. */
export class Cursor {
  private position = 0;
  private readonly end: Token;

  constructor(private readonly tokens: Token[]) {
    const { source, end } = tokens[tokens.length - 1].span;
    this.end = { kind: "end", text: "", span: { source, start: end, end } };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.position++] ?? this.end;
  }

  /** Takes all that is left. */
  rest(): Token[] {
    const rest = this.tokens.slice(this.position);
    this.position = this.tokens.length;
    return rest;
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    const found = this.sees(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string, hint: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`, hint);
  }

  expectEnd(hint: string): void {
    if (this.peek().kind !== "end") throw this.unexpected("the end of the statement", hint);
  }

  name(hint: string): Name {
    if (this.peek().kind !== "name") throw this.unexpected("a name", hint);
    const { text, span } = this.next();
    return { name: text, span };
  }

  /** From the start of `first` to the last token taken. */
  spanFrom(first: Span): Span {
    return { ...first, end: this.peek(-1).span.end };
  }

  unexpected(wanted: string, hint: string): InputError {
    const [before, token, after] = [this.peek(-1), this.peek(), this.peek(1)];
    if (token.text === "," && before.kind === "number" && after.kind === "number") {
      if (token.span.end === after.span.start) return decimalComma(before.text, after.text, token.span);
    }
    const found = token.kind === "end" ? "the end of the statement" : `"${quote(token.span)}"`;
    return new InputError(`expected ${wanted}, but found ${found}`, hint, token.span);
  }
}

export function decimalComma(whole: string, fraction: string, span: Span): InputError {
  return new InputError("a decimal comma", `Write the number with a point: ${whole}.${fraction}`, span);
}
