/** Splits a file into statements, and those into tokens. */
import { InputError, printable, type Span } from "../../contract/input-error.js";
import { plainName } from "../../contract/greek.js";
import { NAMED_SYMBOLS, OPERATORS } from "./spellings.js";

export interface Token {
  kind: "name" | "number" | "mark" | "text" | "end";
  /** In its plain spelling. */
  text: string;
  span: Span;
}

const SPACE = /[\s\u200b-\u200d\u2060\u00ad]+/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+−–]?\d+)?/y;
const SUPERSCRIPT = /[⁻⁺]?[⁰¹²³⁴-⁹]+/y;
const WORD = /_*[\p{Lu}\p{Ll}\p{Lo}](?:[\p{Lu}\p{Ll}\p{Lo}\p{M}\d₀-₉]|_(?!\s*[{\\]))*/uy;
const MAX_NAME_LENGTH = 100;

function tokenizeLine(source: Span["source"], lineStart: number, line: string, tokens: Token[]): void {
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.exec(line)?.[0];
  };
  const spanOf = (text: string): Span => ({
    source,
    start: lineStart + at,
    end: lineStart + at + text.length,
  });

  while (at < line.length) {
    const character = String.fromCodePoint(line.codePointAt(at) ?? 0);
    const typed =
      take(SPACE) ?? take(NUMBER) ?? take(SUPERSCRIPT) ?? take(WORD) ?? take(/\*\*/y) ?? character;
    const span = spanOf(typed);
    const push = (kind: Token["kind"], text: string): number => tokens.push({ kind, text, span });
    const plain = typed.normalize("NFKC");
    const operator = typed === "**" ? "^" : (OPERATORS.get(typed) ?? OPERATORS.get(plain));
    const namedSymbol = NAMED_SYMBOLS.get(plain);

    if (take(NUMBER)) push("number", typed.replace(/[dD]/, "e").replace(/[−–]/, "-"));
    else if (take(SUPERSCRIPT)) {
      push("mark", "^");
      push("number", plain.replace("−", "-"));
    } else if (take(WORD)) for (const name of namesIn(plain, span)) push("name", name);
    else if (namedSymbol) push("name", namedSymbol);
    else if (operator) for (const mark of operator) push("mark", mark);
    else if (!take(SPACE)) throw strayCharacter(character, line.slice(at), span);
    at += typed.length;
  }
}

/** Greek letters side by side are separate names, as in R_{μν}. */
function namesIn(word: string, span: Span): string[] {
  if (word.startsWith("_")) {
    throw new InputError("a name can't start with an underscore", "Start it with a letter.", span);
  }
  if (word.length > MAX_NAME_LENGTH) {
    throw new InputError(`a name can have at most ${MAX_NAME_LENGTH} letters`, "Shorten it.", span);
  }
  return word.split(/(?<=[Α-Ωα-ω])(?=[Α-Ωα-ω])/).map(plainName);
}

function strayCharacter(character: string, rest: string, span: Span): InputError {
  if (character === "\\") {
    const hint = /^\\\s*$/.test(rest)
      ? "To continue a statement, indent its next line."
      : "A whole action or metric in LaTeX is read by the playground, and by: bhforge new NAME --from-latex FILE";
    return new InputError("a backslash belongs to LaTeX, and this is not LaTeX", hint, span);
  }
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const hints: Record<string, string> = {
    ";": "A statement ends with its line; it needs no semicolon.",
    "|": "Write abs(x).",
    "%": "A comment starts with #.",
  };
  const hint = hints[character] ?? "Remove it, or put it in a comment after #.";
  return new InputError(`the character ${printable(character)} (${code}) has no meaning here`, hint, span);
}

/** A line that is indented further than the file's first statement continues the one above. */
export function tokenize(source: Span["source"], isLibrary = false): Token[][] {
  const statements: Token[][] = [];
  let margin: number | undefined;
  let lineStart = 0;
  for (const line of source.text.split("\n")) {
    const tokens: Token[] = [];
    const code = line.split("#", 1)[0].trimEnd();
    // What follows `use` is a file's name, in which hyphens, dots and spaces mean nothing; a legend is prose.
    const opening = isLibrary ? /^\s*(use|legend)\s+(?=[^\s=*/+-])/ : /^\s*use\s+(?=[^\s=*/+-])/;
    const prose = isLibrary && code.includes('"') ? code.indexOf('"') : code.length;
    const textStart = opening.exec(code)?.[0].length ?? prose;
    tokenizeLine(source, lineStart, code.slice(0, textStart), tokens);
    if (textStart < code.length) {
      const span = { source, start: lineStart + textStart, end: lineStart + code.length };
      tokens.push({ kind: "text", text: code.slice(textStart).replace(/[−–‐‑]/g, "-"), span });
    }
    if (tokens.length > 0) {
      const indent = /^\s*/.exec(line)?.[0].length ?? 0;
      margin ??= indent;
      if (indent <= margin) statements.push([]);
      for (const token of tokens) statements[statements.length - 1].push(token);
    }
    lineStart += line.length + 1;
  }
  return statements;
}
