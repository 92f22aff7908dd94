/** From a file's text to its statements. */
import { InputError, printable, unknownName, type Span } from "../../contract/input-error.js";
import { advised } from "./advise.js";
import { difference, joinSpans, type Name, type Node, type ParsedFile, type Statement } from "./ast.js";
import { Cursor } from "./cursor.js";
import { parseExpression, parseReference } from "./parse-expression.js";
import { tokenize } from "./tokenize.js";

const EXAMPLES = {
  parameter: "parameter alpha = 0.01",
  unknown: "unknown k = 3",
  guess: "guess u = 1 - x",
  output: "output middle = u(0.5)",
  use: "use sgb-linear",
  field: "field u, v",
  spacetime: "spacetime static, rotating",
  coordinate: "coordinate x in [0, 1]",
  action: "action R - nabla_{a}(psi) * nabla^{a}(psi)",
  equation: "equation u'' + u = 0",
  at: "at x = 0: u = 1",
  line: "line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2",
  given: "given psi = atan(r / b)",
};

/** Files that are older than these statements may have them as names, so they are keywords only before another word. */
const SOFT_KEYWORDS = ["line", "given"];

/** Statements that only the files of a spacetime may use. In a theory these words are ordinary names. */
const LIBRARY_EXAMPLES = {
  shape: "shape N = x * n",
  profile: "profile f = N^2",
  constraint: "constraint variation(a) = 0",
  require: "require u(1) = 2 * u(0)",
  work: "work temperature, entropy",
  size: "size length = 1",
  vacuum: "vacuum N = 1",
  dimension: "dimension -1: temperature",
  slack: "slack 1000: quadrupole",
  role: "role charge: Q",
  positive: "positive temperature",
  favourites: "favourites mass, entropy",
  ends: "ends horizon, flat",
  reduces: "reduces to static",
  continues: "continues w: A, B",
  export: "export f = N^2",
  legend: "legend The metric is …",
  note: 'note unless mass: "the mass is negative"',
  refuse: 'refuse unless 1 - chi^2: "the spin is too large"',
  odd: "odd matter_odd",
  rank: "rank 1",
  ansatz: "ansatz vector with charge NAME",
};

export const KEYWORDS = Object.keys(EXAMPLES);

type Keyword = keyof typeof EXAMPLES | keyof typeof LIBRARY_EXAMPLES;
type Body<S> = S extends unknown ? Omit<S, "span"> : never;

function parseBody(keyword: Keyword, cursor: Cursor, hint: string, isLibrary: boolean): Body<Statement> {
  const after = (mark: string): Node => {
    cursor.expect(mark, hint);
    return parseExpression(cursor);
  };
  const list = (item = (): Name => cursor.name(hint)): Name[] => {
    const names = [item()];
    while (cursor.accept(",")) names.push(item());
    return names;
  };
  switch (keyword) {
    case "parameter":
    case "unknown":
    case "guess":
    case "output":
    case "shape":
    case "profile":
    case "size":
    case "vacuum":
    case "export":
    case "given":
      return { kind: keyword, name: cursor.name(hint), value: after("=") };
    case "field":
    case "positive":
    case "favourites":
    case "ends":
    case "odd":
      return { kind: keyword, names: list() };
    case "spacetime":
      return { kind: keyword, names: list(() => parseHyphenatedName(cursor, hint)) };
    case "reduces":
      cursor.expect("to", hint);
      return { kind: keyword, name: parseHyphenatedName(cursor, hint) };
    case "rank": {
      const rank = ([0, 1, 2] as const).find((count) => cursor.accept(String(count)));
      if (rank === undefined) throw cursor.unexpected("0, 1 or 2", hint);
      return { kind: keyword, rank };
    }
    case "ansatz": {
      const words = [cursor.name(hint)];
      while (cursor.peek().kind === "name" && !cursor.sees("with")) words.push(cursor.name(hint));
      const [name, ...clauses] = [words, ...parseClauses(cursor, hint)].map((all) =>
        all.map((word) => word.name),
      );
      return { kind: keyword, name: name.join(" "), clauses };
    }
    case "note":
    case "refuse":
      cursor.expect("unless", hint);
      return { kind: keyword, unless: parseExpression(cursor), text: parseProse(cursor, hint) };
    case "slack":
    case "dimension": {
      const value = (cursor.accept("-") ? -1 : 1) * Number(cursor.peek().text);
      if (cursor.peek().kind !== "number" && !cursor.sees("any")) throw cursor.unexpected("a number", hint);
      cursor.next();
      cursor.expect(":", hint);
      return { kind: keyword, value, names: list() };
    }
    case "continues": {
      const name = cursor.name(hint);
      cursor.expect(":", hint);
      return { kind: keyword, name, names: list() };
    }
    case "legend":
      return { kind: keyword, text: cursor.next().text };
    case "role": {
      const role = cursor.name(hint).name;
      cursor.expect(":", hint);
      return { kind: keyword, role, name: cursor.name(hint) };
    }
    case "use":
      return parseUse(cursor, hint, isLibrary);
    case "coordinate": {
      const name = cursor.name(hint);
      cursor.expect("in", hint);
      const [from, to] = [after("["), after(",")];
      if (!cursor.accept(")")) cursor.expect("]", hint);
      return { kind: keyword, name, from, to };
    }
    case "line":
      cursor.expect("element", hint);
      return { kind: keyword, value: parseExpression(cursor) };
    case "action":
      return { kind: keyword, value: parseExpression(cursor) };
    case "equation":
    case "require":
      return { kind: keyword, value: difference(parseExpression(cursor), after("=")) };
    case "constraint": {
      const value = difference(parseExpression(cursor), after("="));
      return { kind: keyword, value, text: cursor.sees(":") ? parseProse(cursor, hint) : undefined };
    }
    case "at": {
      const place =
        cursor.sees(":", 1) && (cursor.accept("infinity") || cursor.accept("inf"))
          ? undefined
          : { coordinate: cursor.name(hint), value: after("=") };
      return { kind: keyword, place, left: after(":"), right: after("=") };
    }
    case "work":
      return { kind: keyword, force: parseExpression(cursor), displacement: after(",") };
  }
}

/** A colon, and then one or more lines in double quotes. */
function parseProse(cursor: Cursor, hint: string): string {
  cursor.expect(":", hint);
  const lines: string[] = [];
  while (cursor.peek().kind === "text") lines.push(cursor.next().text.replace(/^"|"$/g, ""));
  if (lines.length === 0) throw cursor.unexpected("words in double quotes", hint);
  return lines.join(" ");
}

/** The clauses that follow `with`, each as its words. */
export function parseClauses(cursor: Cursor, hint: string): Name[][] {
  const clauses: Name[][] = [];
  while (cursor.accept(clauses.length === 0 ? "with" : "and")) {
    const words = [cursor.name(hint)];
    while (cursor.peek().kind === "name" && !cursor.sees("and")) words.push(cursor.name(hint));
    clauses.push(words);
  }
  return clauses;
}

function parseHyphenatedName(cursor: Cursor, hint: string): Name {
  let { name, span } = cursor.name(hint);
  while (cursor.peek().span.start === span.end && /^[-\w]+$/.test(cursor.peek().text)) {
    const part = cursor.next();
    [name, span] = [name + part.text, joinSpans(span, part.span)];
  }
  return { name, span };
}

function parseUse(cursor: Cursor, hint: string, isLibrary: boolean): Body<Statement> {
  if (cursor.peek().kind !== "text") throw cursor.unexpected("a file's name", hint);
  const { text, span } = cursor.next();
  const [name, condition, ansatz] = isLibrary ? text.split(/\s+(for each|without)\s+/) : [text];
  const forEach = condition === "for each" ? ansatz.split(/\s*,\s*/) : undefined;
  return {
    kind: "use",
    name: { name, span },
    forEach,
    without: condition === "without" ? ansatz : undefined,
  };
}

function parseDefinition(cursor: Cursor): Body<Statement> {
  const first = cursor.peek();
  const hint = 'A definition reads NAME = …, and a field equation starts with "equation".';
  if (first.kind !== "name") {
    throw cursor.unexpected("a statement", `To continue the line above, indent this one. ${hint}`);
  }
  const { name, span, primes, indices, args } = parseReference(cursor);
  if (primes > 0 || (args && indices.length > 0)) throw new InputError("this can't be defined", hint, span);
  const formals = args?.map((arg): Name => {
    if (arg.kind === "reference" && !arg.args && arg.primes === 0 && arg.indices.length === 0) return arg;
    const advice = "A function reads F(p) = …, and a condition reads at x = 0: u = 1.";
    throw new InputError("the argument in a definition must be a name", advice, arg.span);
  });
  cursor.expect("=", hint);
  const value = parseExpression(cursor);
  cursor.expectEnd(hint);
  return { kind: "definition", name: { name, span }, indices, formals, value };
}

export function parseStatement(cursor: Cursor, isLibrary: boolean): Statement {
  const first = cursor.peek();
  const examples: Record<string, string> = isLibrary ? { ...EXAMPLES, ...LIBRARY_EXAMPLES } : EXAMPLES;
  // A spacetime's own words may still be defined as names.
  const isDefined =
    (Object.hasOwn(LIBRARY_EXAMPLES, first.text) && cursor.sees("=", 1)) ||
    (SOFT_KEYWORDS.includes(first.text) && cursor.peek(1).kind !== "name");
  if (!Object.hasOwn(examples, first.text) || isDefined) {
    const isDeclaration = first.kind === "name" && cursor.peek(1).kind === "name";
    if (isDeclaration && isLibrary)
      throw unknownName("statement", first.text, Object.keys(examples), first.span);
    const body = isDeclaration
      ? { kind: "declaration" as const, tokens: cursor.rest() }
      : parseDefinition(cursor);
    return { ...body, span: cursor.spanFrom(first.span) };
  }
  if (isLibrary && first.text === "spacetime" && cursor.peek(1).kind === "end")
    return { kind: "spacetime", names: [], span: first.span };
  const hint = `It reads like this: ${examples[cursor.next().text]}`;
  const body = parseBody(first.text as Keyword, cursor, hint, isLibrary);
  cursor.expectEnd(hint);
  return { ...body, span: cursor.spanFrom(first.span) };
}

/** The first comment, up to the first line that is none or is empty. */
function descriptionOf(text: string): string {
  const comment = /#.*(?:\n[^\S\n]*#[^\S\n]*\S.*)*/.exec(text)?.[0] ?? "";
  return printable(comment.replace(/^\s*#+/gm, ""))
    .replace(/\s+/g, " ")
    .trim();
}

/** One formula by itself, as on a command line. `place` names it in messages. */
export function parseFormula(text: string, place: string): Node {
  const tokens = tokenize({ file: place, text }).flat();
  const hint = "Write a name, or a formula such as a / sqrt(b).";
  if (tokens.length === 0) throw new InputError(`${place} is empty`, hint);
  const cursor = new Cursor(tokens);
  const formula = parseExpression(cursor);
  cursor.expectEnd(hint);
  return formula;
}

export function parse(source: Span["source"], isLibrary = false): ParsedFile {
  const statements = advised(source, (text) =>
    tokenize(text, isLibrary).map((tokens) => parseStatement(new Cursor(tokens), isLibrary)),
  );
  return { description: descriptionOf(source.text), statements };
}
