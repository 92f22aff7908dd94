import type { ObjectEntries } from "valibot";
import type { Host, Theory } from "../../core/theory.js";
import { ofKind, parseSaved, serialised, type Result } from "../../results/saved/document.js";
import { parsed, type Parsed } from "./requests.js";

/** What the service needs of its platform. */
export interface Library {
  host: Host;
  loadTheory(name: string, options: { spacetime?: string }): Promise<Theory>;
  parseTheory(source: string, options: { spacetime?: string; name?: string }): Promise<Theory>;
}

export interface Context extends Library {
  progress(done: number, total: number): void;
}

/** `saved` is the text of the result's file. A later request hands it back, so the service need remember nothing. */
export interface Answer {
  result: unknown;
  saved?: string;
}

export type Method = (request: object, context: Context) => Promise<Answer>;

export const method =
  <Entries extends ObjectEntries>(
    entries: Entries,
    run: (request: Parsed<Entries>, context: Context) => Answer | Promise<Answer>,
  ): Method =>
  async (request, context) =>
    run(parsed(entries, request), context);

/** What the command's --json prints, without the theory's text and the fields, which `saved` holds. */
export function answerWith(result: Result): Answer {
  const report = "toJSON" in result ? result.toJSON() : result;
  return {
    result: { ...report, kind: result.kind, theory: undefined, solutions: undefined },
    saved: serialised(result),
  };
}

/** A client often asks about one result many times over. */
let last: { text: string; result: Result } | undefined;

export async function opened<Kind extends Result["kind"] = Result["kind"]>(
  { host }: Library,
  text: string,
  ...kinds: Kind[]
): Promise<Result & { kind: Kind }> {
  if (last?.text !== text) last = { text, result: await parseSaved(host, "the result that was given", text) };
  return ofKind("what was given", last.result, kinds);
}

/** Enough for one call of a function. */
const PIECE_BYTES = 1 << 14;

export function base64Of(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    text += String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES));
  return btoa(text);
}
