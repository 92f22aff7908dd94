import { distance } from "fastest-levenshtein";

/** A stretch of a file, by offsets into its text. */
export interface Span {
  source: { file: string; text: string };
  start: number;
  end: number;
}

/** The edit that follows a hint: text in the place of a stretch of the file that has the mistake. */
export interface Mend {
  start: number;
  end: number;
  text: string;
}

/** A mistake in what the user gave us. The message is complete: place, cause and what to do. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** @internal Where in a file, for an editor to mark. */
  declare readonly span?: Span;

  /** @internal For an editor to offer. */
  declare readonly mend?: Mend;
  /** @internal The cause alone. */
  declare readonly reason: string;

  constructor(cause: string, hint?: string, span?: Span, mend?: Mend) {
    const lines = span ? [`${placeOf(span)}: ${cause}`, ...excerpt(span)] : [cause];
    super([...lines, ...(hint ? [`hint: ${hint}`] : [])].join("\n"));
    // It holds the whole file, which a printed error shouldn't show.
    Object.defineProperties(this, { span: { value: span }, mend: { value: mend }, reason: { value: cause } });
  }
}

export function placeOf({ source, start }: Span): string {
  const lines = source.text.slice(0, start).split("\n");
  return `${source.file}:${lines.length}:${lines[lines.length - 1].length + 1}`;
}

export const lineOf = ({ source, start }: Span): number => source.text.slice(0, start).split("\n").length;

const EXCERPT_REACH = 100;

function excerpt({ source: { text }, start, end }: Span): string[] {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const lineEnd = text.includes("\n", start) ? text.indexOf("\n", start) : text.length;
  const from = Math.max(lineStart, start - EXCERPT_REACH);
  const to = Math.min(lineEnd, start + EXCERPT_REACH);
  const marker = "^".repeat(Math.max(1, Math.min(end, to) - start));
  return [`  ${printable(text.slice(from, to))}`, `  ${" ".repeat(start - from)}${marker}`];
}

/** Control characters in users' text would be commands to a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");
}

/** The known name that is near enough to be what was misspelt. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(3, Math.ceil(name.length / 2)) + 1;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase().slice(0, 100), candidate.toLowerCase().slice(0, 100));
    if (edits < least && edits < Math.max(name.length, candidate.length))
      [nearest, least] = [candidate, edits];
  }
  return nearest;
}

export function suggestion(name: string, known: Iterable<string>): string | undefined {
  const nearest = nearestName(name, known);
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}

/** The error for a name that should have been one of a short list. */
export function unknownName(kind: string, name: string, known: readonly string[], span?: Span): InputError {
  const choices = known.length > 0 ? `The choices are ${known.join(", ")}.` : "There are none.";
  const hint = [suggestion(name, known), choices].filter(Boolean).join(" ");
  return new InputError(`there is no ${kind} called "${printable(name)}"`, hint, span);
}
