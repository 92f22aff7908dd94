/** Splits pasted text into its equations: the action or the metric, and the definitions that come with it. */
import type { Span } from "../../contract/input-error.js";
import { isMark } from "./scripts.js";
import { tokensOf, type Token } from "./tokens.js";

export interface Equation {
  /** Empty if the formula stands alone. */
  left: Token[];
  right: Token[];
  /** What stands between them in a chain, a = b = c. */
  between: Token[][];
}

const MATHEMATICS =
  /\$\$[^]*?\$\$|\$[^]*?\$|(?<!\\)\\\[[^]*?\\\]|\\\([^]*?\\\)|\\begin\{((?!split|aligned|gathered|subeq)[a-z]+\*?)\}[^]*?\\end\{\1\}/g;

/** Where some of the text is marked as mathematics, the rest is prose, unless it begins with an equation. */
function mathematicsIn(source: Span["source"]): Span[] {
  const marked = [...source.text.matchAll(MATHEMATICS)].map(({ 0: text, index }) => ({
    source,
    start: index,
    end: index + text.length,
  }));
  const opening = { source, start: 0, end: marked[0]?.start ?? source.text.length };
  return marked.length === 0 || source.text.slice(0, opening.end).includes("=")
    ? [opening, ...marked]
    : marked;
}

/** A comma ends an equation, and so does a new line or a wide space that is followed by another left side. */
export function equationsIn(source: Span["source"]): Equation[] {
  const equations: Equation[] = [];
  for (const span of mathematicsIn(source)) {
    let [left, right, depth]: [Token[], Token[], number] = [[], [], 0];
    let between: Token[][] = [];
    const finish = (): void => {
      const [own, value, ...middles] = [left, right, ...between].map((side) =>
        side.filter(({ kind }) => kind !== "break"),
      );
      if (own.length + value.length > 0) equations.push({ left: own, right: value, between: middles });
      [left, right, between] = [[], [], []];
    };
    for (const token of tokensOf(span, () => false)) {
      depth += Number(isMark(token, "(", "{")) - Number(isMark(token, ")", "}"));
      if (depth <= 0 && isMark(token, ",", ";", ".")) finish();
      else if (depth > 0 || !isMark(token, "=")) right.push(token);
      else if (left.length === 0) [left, right] = [right, []];
      else {
        const lastBreak = right.findLastIndex(({ kind }) => kind === "break");
        const nextLeft = lastBreak > 0 ? right.splice(lastBreak) : [];

        if (nextLeft.length > 1) {
          finish();
          left = nextLeft;
        } else between.push(right.splice(0));
      }
    }
    finish();
  }
  return equations;
}

/** Joins each d with its coordinate. */
export function withDifferentials(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const [token, next] = [tokens[at], tokens[at + 1]];
    const isJoined = token.text === "d" && next?.kind === "name" && !isMark(tokens[at - 1], "_", "^");
    const text = isJoined ? `d${tokens[++at].text.replace(/^var/, "")}` : token.text;
    joined.push(
      isJoined ? { ...token, kind: "name", text, span: { ...token.span, end: next.span.end } } : token,
    );
  }
  return joined;
}

export function withRenamed(
  equations: Equation[],
  textOf: (token: Token, at: number, side: Token[]) => string,
): Equation[] {
  const renamed = (side: Token[]): Token[] =>
    side.map((token, at) => ({ ...token, text: textOf(token, at, side) }));
  return equations.map(({ left, right, between }) => ({
    left: renamed(left),
    right: renamed(right),
    between: between.map(renamed),
  }));
}
