/** Mends one statement of a theory's file that was typed or pasted in a paper's notation. */
import { InputError, type Mend, type Span } from "../../contract/input-error.js";
import { withDifferentials } from "./equations.js";
import { spelling } from "./formula.js";
import { lagrangianOf, withoutMeasure } from "./normalise.js";
import { Reader } from "./reader.js";
import { indexLetters, isMark } from "./scripts.js";
import { writtenOut } from "./shorthand.js";
import { isGreek, tokensOf, type Token } from "./tokens.js";

const KEYWORD = /^(action|equation|line\s+element|parameter|unknown|guess|given|output|at)(\s*[=:]\s*|\s+)/;
/** How a paper opens the same statements. */
const OPENINGS: [RegExp, string][] = [
  [/^(\\mathcal\s*\{?L\}?|\{\\cal L\}|ℒ)\s*=|^[SI]\s*=(?=[^]*(\\int|∫))/, "action"],
  [/^(d|\\mathrm\{d\})\s*s\s*(\^\{?2\}?|²)\s*=/, "line element"],
];
const DECLARATION = /^(complex|scalar|vector|field|coordinate)\b/;

/** The statement in which the span starts, with its continuation lines, and without the comment after it. */
export function statementAround({ source, start }: Span): Span {
  let found = { source, start, end: start };
  let margin: number | undefined;
  for (const { 1: indent, 2: code, index } of source.text.matchAll(
    /^([^\S\n]*)([^\s#](?:[^#\n]*[^\s#])?)/gm,
  )) {
    const line = { source, start: index + indent.length, end: index + indent.length + code.length };
    margin ??= indent.length;
    if (indent.length > margin) found.end = line.end;
    else if (line.start > start) break;
    else found = line;
  }
  return found;
}

function respelt(statement: Span, remark: (text: string) => void): string {
  const file = statement.source.text.replace(/#.*/g, (comment) => " ".repeat(comment.length));
  const typed = file.slice(statement.start, statement.end);
  if (DECLARATION.test(typed))
    return typed.replace(/\\([a-zA-Z]+)/g, (command, name: string) =>
      isGreek(name.replace(/^var/, "")) ? name : command,
    );
  const [pattern, meaning] = OPENINGS.find(([opening]) => opening.test(typed)) ?? [KEYWORD];
  const [opening = "", word = ""] = pattern.exec(typed) ?? [];
  const keyword = meaning ?? word;
  const isDeclared = (pattern: string): boolean => new RegExp(`^\\s*${pattern}`, "m").test(file);
  const isOwn = (name: string): boolean =>
    isDeclared(`(${name}\\b[^=\\n]*=|(parameter|unknown|field|scalar|vector)\\b[^=\\n]*\\b${name}\\b)`);
  const isLatex = typed.includes("\\");
  // The hint for a stray % is to make it a #, which keeps the comment.
  if (!isLatex && typed.includes("%")) return typed;
  // Among backslashes Mr is a product, but a longer word or one with a digit may come from a used file.
  const isName = (word: string): boolean => !isLatex || isOwn(word) || /^(\w{5,}|[A-Z]\d)$/.test(word);
  const own = {
    source: { ...statement.source, text: file },
    start: statement.start + opening.length,
    end: statement.end,
  };
  const all = tokensOf(own, isName).filter(({ kind }) => kind !== "break");
  const tokens =
    keyword === "action" ? withoutMeasure(all) : keyword.startsWith("line") ? withDifferentials(all) : all;
  const hasMeasure = keyword === "action" && tokens.some((token) => !all.includes(token));
  const context = {
    indexLetters: indexLetters(tokens, (name) => isDeclared(`(vector\\s+${name}\\b|${name}[_^]\\{)`)),
    isFunction: (name: string, bracket: Token) => !bracket.isSpaced && (!isLatex || isDeclared(`${name}\\(`)),
    remark,
  };
  const sides: Token[][] = [[]];
  const signs: string[] = [];
  for (const token of tokens) {
    if (!isMark(token, "=", ":")) sides[sides.length - 1].push(token);
    else {
      sides.push([]);
      signs.push(token.text === "=" ? " = " : ": ");
    }
  }
  const formulas = sides.map((side) =>
    writtenOut(new Reader(side, statement, context).formula(), isOwn, remark, isDeclared("complex")),
  );
  if (hasMeasure) formulas[0] = lagrangianOf(formulas[0], tokens[0], remark);
  return (
    (keyword && `${keyword} `) + formulas.map((formula, i) => spelling(formula) + (signs[i] ?? "")).join("")
  );
}

/** The advice for the statement that holds the span, if it can be read so and `isValid` takes the result. */
export function respelling(
  span: Span,
  isValid: (statement: string) => boolean,
): { hint: string; mend?: Mend } | undefined {
  const statement = statementAround(span);
  const remarks = new Set<string>();
  try {
    const text = respelt(statement, (remark) => remarks.add(remark));
    if (text === span.source.text.slice(statement.start, statement.end) || !isValid(text)) return undefined;
    const hint = [...remarks, `Write: ${text}`].join(" ");
    return { hint, mend: { start: statement.start, end: statement.end, text } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Where LaTeX was meant, the reader knows best what is wrong with it.
    const isLatex =
      span.source.text[span.start] === "\\" && error.span && span.source.text[error.span.start] === "\\";
    return isLatex
      ? { hint: `As LaTeX it fails too: ${error.reason}. ${/hint: (.*)$/.exec(error.message)?.[1]}` }
      : undefined;
  }
}
