/** Recursive descent, written out because most of it is advice for the ways in which people mistype formulas. */
import { InputError } from "../../contract/input-error.js";
import { joinSpans, MAX_RANK, quote, type Index, type Node, type Reference } from "./ast.js";
import type { Cursor } from "./cursor.js";

const MAX_NESTING = 100;

const INDEX_HINT = "Indices are names that stand in braces, apart by spaces: R^{a}_{b c d}.";

export function parseExpression(cursor: Cursor, depth = 0): Node {
  const start = cursor.peek().span;
  const terms = [{ isNegated: false, node: parseProduct(cursor, depth) }];
  while (cursor.sees("+") || cursor.sees("-")) {
    terms.push({ isNegated: cursor.next().text === "-", node: parseProduct(cursor, depth) });
  }
  return terms.length === 1 ? terms[0].node : { kind: "sum", terms, span: cursor.spanFrom(start) };
}

function parseProduct(cursor: Cursor, depth: number): Node {
  const start = cursor.peek().span;
  const factors = [{ isDivisor: false, node: parseSigned(cursor, depth) }];
  while (cursor.sees("*") || cursor.sees("/")) {
    factors.push({ isDivisor: cursor.next().text === "/", node: parseSigned(cursor, depth) });
  }
  refuseJuxtaposition(cursor, factors[factors.length - 1].node);
  return factors.length === 1 ? factors[0].node : { kind: "product", factors, span: cursor.spanFrom(start) };
}

function refuseJuxtaposition(cursor: Cursor, before: Node): void {
  const token = cursor.peek();
  if (token.kind !== "name" && token.kind !== "number" && token.text !== "(") return;
  const [left, right] = [quote(before.span), token.text === "(" ? "(…)" : quote(token.span)];
  if (
    before.kind === "reference" &&
    !before.args &&
    /^(nabla|partial|box|sqrt|exp|log|a?(sin|cos|tan)h?)$/.test(before.name)
  ) {
    throw new InputError(
      `${left} needs brackets round what it acts on`,
      `Write ${left}(${right}).`,
      token.span,
    );
  }
  const startsLine = token.span.source.text.slice(before.span.end, token.span.start).includes("\n");
  const indentHint = startsLine
    ? " An indented line continues the one above; a new statement starts at the margin."
    : "";
  throw new InputError("a product needs a *", `Write ${left} * ${right}.${indentHint}`, token.span);
}

function parseSigned(cursor: Cursor, depth: number): Node {
  const start = cursor.peek().span;
  if (depth > MAX_NESTING) {
    throw new InputError(
      `this is nested more than ${MAX_NESTING} deep`,
      "Give its parts names of their own.",
      start,
    );
  }
  if (cursor.sees("-") || cursor.sees("+")) {
    const terms = [{ isNegated: cursor.next().text === "-", node: parseSigned(cursor, depth + 1) }];
    return { kind: "sum", terms, span: cursor.spanFrom(start) };
  }
  const base = parsePrimary(cursor, depth);
  if (!cursor.accept("^")) return base;
  if (cursor.sees("{")) throw bracedExponent(cursor, quote(base.span));
  return { kind: "power", base, exponent: parseSigned(cursor, depth + 1), span: cursor.spanFrom(start) };
}

function bracedExponent(cursor: Cursor, base: string): InputError {
  const open = cursor.next();
  while (!cursor.sees("}") && cursor.peek().kind !== "end") cursor.next();
  const exponent = quote({ ...open.span, start: open.span.end, end: cursor.peek().span.start });
  const hint = base === "e" ? `Write exp(${exponent}).` : `Write ${base}^(${exponent}).`;
  return new InputError("braces hold indices, not exponents", hint, joinSpans(open.span, cursor.peek().span));
}

function countPrimes(cursor: Cursor): number {
  const start = cursor.peek().span;
  let primes = 0;
  while (cursor.accept("'")) primes++;
  if (primes > 8) throw new InputError("too many primes", "Eight is the most.", cursor.spanFrom(start));
  return primes;
}

function parsePrimary(cursor: Cursor, depth: number): Node {
  const token = cursor.peek();
  if (token.kind === "name") return parseReference(cursor, depth);
  if (token.kind === "number") {
    const value = Number(cursor.next().text);
    if (Number.isFinite(value)) return { kind: "number", value, span: token.span };
    throw new InputError("this number is too large", "The largest is about 1e308.", token.span);
  }
  if (!cursor.accept("(")) {
    const hint = "[{".includes(token.text || " ")
      ? "Group terms with round brackets."
      : "Complete the formula. To continue it on the next line, indent that line.";
    throw cursor.unexpected('a number, a name or "("', hint);
  }
  const inner = parseExpression(cursor, depth + 1);
  cursor.expect(")", "Close the bracket.");
  const primes = countPrimes(cursor);
  const span = cursor.spanFrom(token.span);
  // A sum of one term keeps the brackets' summed indices to themselves.
  return primes > 0
    ? { kind: "derivative", of: inner, primes, span }
    : { kind: "sum", terms: [{ isNegated: false, node: inner }], span };
}

function parseIndices(cursor: Cursor, name: string): Index[] {
  const indices: Index[] = [];
  while (cursor.sees("_") || (cursor.sees("^") && cursor.sees("{", 1))) {
    const isUp = cursor.next().text === "^";
    let length = 1;
    while (cursor.peek(length).kind === "name") length++;
    if (isUp && (length === 1 || !cursor.sees("}", length))) throw bracedExponent(cursor, name);
    cursor.expect("{", INDEX_HINT);
    do indices.push({ ...cursor.name(INDEX_HINT), isUp });
    while (cursor.peek().kind === "name");
    cursor.expect("}", INDEX_HINT);
  }
  if (indices.length > MAX_RANK) {
    const span = joinSpans(indices[0].span, indices[indices.length - 1].span);
    throw new InputError(
      `a tensor can have at most ${MAX_RANK} indices`,
      "Contract some of them first.",
      span,
    );
  }
  return indices;
}

export function parseReference(cursor: Cursor, depth = 0): Reference {
  const { name, span } = cursor.name("A definition reads NAME = formula.");
  const primes = countPrimes(cursor);
  const indices = parseIndices(cursor, name);
  if (cursor.sees("[")) {
    const open = cursor.next().span;
    while (!cursor.sees("]") && cursor.peek().kind !== "end") cursor.next();
    const argument = quote({ ...open, start: open.end, end: cursor.peek().span.start });
    const spelling = name.toLowerCase().replace(/^arc/, "a");
    const isElementary = /^(exp|log|sqrt|abs|a?(sin|cos|tan)h?)$/.test(spelling);
    const hint = `Write ${isElementary ? spelling : name}(${argument}).`;
    throw new InputError("a function takes round brackets, not square ones", hint, cursor.spanFrom(span));
  }
  let args: Node[] | undefined;
  if (cursor.accept("(")) {
    args = [];
    do args.push(parseExpression(cursor, depth + 1));
    while (cursor.accept(","));
    cursor.expect(")", "Close the bracket.");
  }
  return { kind: "reference", name, primes, indices, args, span: cursor.spanFrom(span) };
}
