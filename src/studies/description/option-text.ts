/** Options as they are typed on a command line, and back. */
import { plainName } from "../../../contract/greek.js";
import { InputError, printable } from "../../../contract/input-error.js";
import { warn } from "../../../contract/warnings.js";
import { flagOf, type ColumnRequest, type Option, type Options, type Range } from "./options.js";

function valueIn(text: string): number {
  const plain = text
    .trim()
    .replace(/[−–‐‑]/g, "-")
    .replace(/(?<=[\d.])[dD](?=[-+]?\d)/, "e");
  const [above, below = "1", ...rest] = plain.split("/");
  const isNumber = (part: string): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(part);
  return isNumber(above) && isNumber(below) && rest.length === 0 ? Number(above) / Number(below) : NaN;
}

export function numberIn(text: string, place: string): number {
  const value = valueIn(text);
  if (Number.isFinite(value)) return value;
  const hint = /\d,\d/.test(text)
    ? `Write the decimal comma as a point: ${printable(text.trim().replace(",", "."))}`
    : "Write it like 0.01, 1e-8 or 1/3.";
  throw new InputError(`${printable(place)}: "${printable(text)}" is not a finite number`, hint);
}

const misshapen = (flag: string, text: string, example: string): InputError =>
  new InputError(
    `${flag} ${printable(text)} is not of the form that ${flag} takes`,
    `Write it like ${flag} ${example}`,
  );

/** Undefined unless the text is `length` numbers between colons. */
function rangeIn(text: string, length: number, place: string): (Range & { count?: number }) | undefined {
  const parts = text.split(":");
  if (parts.length !== length) return undefined;
  const [from, to, count] = parts.map((part) => numberIn(part, place));
  return count === undefined ? { from, to } : { from, to, count };
}

/** Of `NAME=VALUE,…`, with each name once. */
function settingsIn(list: string): Record<string, number | string> | undefined {
  const pairs = list.trim() ? list.split(",").map((item) => item.split("=").map((part) => part.trim())) : [];
  if (pairs.some((parts) => parts.length !== 2 || parts.includes(""))) return undefined;
  const settings = Object.fromEntries(
    pairs.map(([name, text]) => [name, Number.isFinite(valueIn(text)) ? valueIn(text) : text]),
  );
  return Object.keys(settings).length === pairs.length ? settings : undefined;
}

function columnRequestIn(text: string): ColumnRequest {
  const [, study, list = ""] = /^\s*([\w-]+)\s*(?::(.*))?$/s.exec(text) ?? [];
  const settings = settingsIn(list);
  if (study && settings && !Object.hasOwn(settings, "study")) return { study, ...settings };
  throw misshapen(
    "--carry",
    text,
    "mode:l=2,parity=polar or --carry shadow:inclination=60, with each setting once.",
  );
}

function byName(
  texts: string[],
  flag: string,
  example: string,
  read: (text: string, place: string) => unknown,
): object {
  const values = new Map<string, unknown>();
  for (const text of texts) {
    const [, left, right] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
    if (right?.includes("="))
      throw new InputError(
        `${flag} ${printable(text)} names more than one`,
        `Give each a ${flag} of its own.`,
      );
    const value = left === undefined ? undefined : read(right, `${flag} ${text}`);
    if (value === undefined) throw misshapen(flag, text, example);
    const name = plainName(left);
    if (values.has(name)) {
      const repetition = `${flag} names ${printable(name)} twice`;
      if (flag !== "--set") throw new InputError(repetition);
      warn(`${repetition}, and the last holds`);
    }
    values.set(name, value);
  }
  return Object.fromEntries(values);
}

/** The library's value for what followed each use of a flag. Ranges stay text, which the library takes too. */
export function valueOfFlag(key: string, option: Option, texts: string[]): unknown {
  const [flag, last] = [flagOf(key), texts[texts.length - 1]];
  switch (option.kind) {
    case "number":
    case "whole":
      return numberIn(last, flag);
    case "settings": {
      const settings = settingsIn(last);
      if (settings) return settings;
      throw misshapen(flag, last, "NAME=VALUE,NAME=VALUE, with each setting once.");
    }
    case "names":
      return texts;
    case "carry":
      return texts.map(columnRequestIn);
    case "assignments":
      return byName(texts, flag, key === "fix" ? "mass=1" : "alpha=0.01", numberIn);
    case "ranges":
      return byName(texts, flag, "alpha=0:0.04", (text, place) => rangeIn(text, 2, place));
    case "grids": {
      const example = "alpha=0:0.04:41, for 41 values from 0 to 0.04";
      return byName(texts, flag, example, (text, place) => rangeIn(text, 3, place));
    }
    default:
      return last;
  }
}

/** `0:4` of a range, `0:1:11` of a grid. */
const spelled = (value: unknown): string =>
  typeof value === "object" && value !== null && "from" in value
    ? ["from", "to", "count"].flatMap((key) => (value as Record<string, number>)[key] ?? []).join(":")
    : String(value);

const pairsOf = (values: object): string[] =>
  Object.entries(values).map(([name, value]) => `${name}=${spelled(value)}`);

function textsOf({ kind }: Option, value: unknown): string[] {
  if (kind === "names") return value as string[];
  if (kind === "settings") return [pairsOf(value as object).join()];
  if (kind === "assignments" || kind === "ranges" || kind === "grids") return pairsOf(value as object);
  if (kind !== "carry") return [spelled(value)];
  return (value as ColumnRequest[]).map(({ study, ...rest }) => `${study}:${pairsOf(rest).join()}`);
}

/** The words of a command line that gives these values, not yet quoted for a shell. */
export const wordsOf = (options: Options, values: Record<string, unknown>): string[] =>
  Object.entries(options).flatMap(([key, option]) => {
    const value = values[key];
    if (value === undefined || value === false) return [];
    if (option.kind === "flag") return [flagOf(key)];
    return textsOf(option, value).flatMap((text) => [flagOf(key), text]);
  });
