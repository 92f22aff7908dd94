/** Holds what a user has given to a study's options, in the same words for the command, the library and `serve`. */
import { plainName } from "../../../contract/greek.js";
import { InputError, printable, unknownName } from "../../../contract/input-error.js";
import { warn, warnOfUnknown } from "../../../contract/warnings.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import { numberIn } from "./option-text.js";
import type { Checked, Limits, Option, Options, Range } from "./options.js";

export const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function shown(value: unknown): string {
  if (typeof value === "string") return `the text "${printable(value.slice(0, 100))}"`;
  if (typeof value === "function") return "a function";
  return Array.isArray(value) ? "a list" : isTable(value) ? "an object" : String(value);
}

const refusal = (noun: string, demand: string, value: unknown, hint?: string): InputError =>
  new InputError(`${printable(noun)} must ${demand}, and is ${shown(value)}`, hint);

/** "from 1 to 100", or nothing. */
export function limitsText({ least, most, isPositive }: Limits): string {
  if (least !== undefined && most !== undefined) return `from ${least} to ${most}`;
  const bounds = [
    isPositive && "positive",
    least !== undefined && `at least ${least}`,
    most !== undefined && `at most ${most}`,
  ];
  return bounds.filter(Boolean).join(" and ");
}

const isWithin = (value: number, { least = -Infinity, most = Infinity, isPositive }: Limits): boolean =>
  value >= least && value <= most && (value > 0 || !isPositive);

function number(noun: string, value: unknown, limits: Limits = {}): number {
  if (typeof value !== "number") throw refusal(noun, "be a number", value);
  if (Number.isFinite(value) && isWithin(value, limits)) return value;
  const { least, most } = limits;
  if (least !== undefined && most !== undefined)
    throw refusal(noun, `lie between ${least} and ${most}`, value);
  throw refusal(noun, Number.isFinite(value) ? `be ${limitsText(limits)}` : "be a finite number", value);
}

function whole(noun: string, value: unknown, limits: Limits): number {
  if (Number.isInteger(value) && isWithin(value as number, limits)) return value as number;
  throw refusal(noun, `be a whole number ${limitsText(limits)}`.trimEnd(), value);
}

function wholeRange(noun: string, value: unknown, limits: Limits): Range {
  let ends = isTable(value) ? [value.from, value.to] : [value, value];
  if (typeof value === "string") {
    const [, from, to = from] = /^\s*(-?\d+)\s*(?::\s*(-?\d+)\s*)?$/.exec(value) ?? [];
    if (from === undefined)
      throw refusal(noun, "be a whole number or a range of them", value, "Write it like 2 or 0:4.");
    ends = [Number(from), Number(to)];
  }
  const [from, to] = ends.map((end) => whole(noun, end, limits));
  if (from > to) throw new InputError(`the range of ${noun} must rise, and is ${from}:${to}`);
  return { from, to };
}

function values(noun: string, value: unknown, limits: Limits & { mostCount: number }): number[] {
  const count = (given: unknown): number =>
    whole(`the number of values of ${noun}`, given, { least: 1, most: limits.mostCount });
  if (typeof value === "string") {
    const [from, to, count, ...rest] = value.split(":").map((part) => numberIn(part, noun));
    if (to === undefined) return values(noun, from, limits);
    if (count !== undefined && rest.length === 0) return values(noun, { from, to, count }, limits);
    throw refusal(noun, "be one value or FROM:TO:COUNT", value, "For 15 values from 6 to 20, write 6:20:15.");
  }
  if (isTable(value) && !ArrayBuffer.isView(value)) {
    const [from, to] = [value.from, value.to].map((end) => number(noun, end, limits));
    if (count(value.count) > 1) return evenlySpaced(from, to, value.count as number);
    if (from === to) return [from];
    throw new InputError(`one value of ${noun} can't run from ${from} to ${to}`);
  }
  const list = typeof value === "object" && value !== null ? Array.from(value as unknown[]) : [value];
  count(list.length);
  return list.map((each) => number(noun, each, limits));
}

function text(noun: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw refusal(noun, "be a text", value);
}

/** What each parameter or output must be given, in the options that name them. */
const BY_NAME = {
  assignments: { form: "a number", keys: [], fits: (value: unknown) => typeof value === "number" },
  ranges: {
    form: "{ from, to }",
    keys: ["from", "to"],
    fits: (value: unknown) => hasNumbers(value, "from", "to"),
  },
  grids: {
    form: "{ from, to, count } or a list of numbers",
    keys: ["from", "to", "count"],
    fits: (value: unknown) =>
      hasNumbers(value, "from", "to", "count") ||
      (Array.isArray(value) && value.every((each) => typeof each === "number")),
  },
};
const hasNumbers = (value: unknown, ...keys: string[]): boolean =>
  isTable(value) && keys.every((key) => typeof value[key] === "number");

function checkedValue(key: string, option: Option, value: unknown): unknown {
  const { noun = key } = option;
  switch (option.kind) {
    case "number":
      return number(noun, value, option);
    case "whole":
      return whole(noun, value, option);
    case "wholeRange":
      return wholeRange(noun, value, option);
    case "values":
      return values(noun, value, option);
    case "choice":
      if (option.choices.includes(value as string)) return value;
      throw unknownName(noun.replace(/^the /, ""), text(noun, value), option.choices);
    case "text":
    case "file":
      return text(noun, value);
    case "parameter":
      return plainName(text(noun, value));
    case "flag":
      if (typeof value === "boolean") return value;
      throw refusal(noun, "be true or false", value);
    case "settings":
      if (isTable(value)) return checkedSettings(`setting of ${noun}`, option.options, value);
      throw refusal(noun, `be an object with ${Object.keys(option.options).join(", ")}`, value);
    case "names":
      if (Array.isArray(value) && value.every((name) => typeof name === "string")) return value;
      throw refusal(noun, "be a list of names", value);
    case "assignments":
    case "ranges":
    case "grids": {
      const { form, keys, fits } = BY_NAME[option.kind];
      if (!isTable(value)) throw refusal(noun, `give each name ${form}`, value);
      const misfit = Object.keys(value).find((name) => !fits(value[name]));
      if (misfit !== undefined) throw refusal(`${noun}: ${misfit}`, `be ${form}`, value[misfit]);
      for (const [name, each] of Object.entries(value))
        if (isTable(each)) warnOfUnknown(`the range of ${name}`, keys, each);
      return value;
    }
    case "carry":
      if (Array.isArray(value) && value.every((request) => typeof request?.study === "string")) return value;
      throw refusal(
        noun,
        "be a list of requests",
        value,
        'For example: [{ study: "shadow", inclination: 60 }]',
      );
    case "object":
      return value;
  }
}

/** The known options, with their defaults. It is for the caller to refuse others, or to warn of them. */
export function checkedOptions<All extends Options>(options: All, given: object): Checked<All> {
  const entries = Object.entries(options).flatMap(([key, option]) => {
    const own = (given as Record<string, unknown>)[key];
    const value = own === undefined && "default" in option ? option.default : own;
    if (value !== undefined) return [[key, checkedValue(key, option, value)]];
    if (option.isRequired) throw new InputError(`${key} is missing`, `It is ${option.help}.`);
    return [];
  });
  return Object.fromEntries(entries) as Checked<All>;
}

/** The same, and any other is refused as an unknown `kind`, such as "setting of a shadow". */
export function checkedSettings<All extends Options>(
  kind: string,
  options: All,
  given: object,
): Checked<All> {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(options, key));
  if (unknown !== undefined) throw unknownName(kind, unknown, Object.keys(options));
  return checkedOptions(options, given);
}

/** Of options that are sound by themselves, and that another overrules. */
export function warnOfOverruled(options: object): void {
  const { method, order } = options as Record<string, unknown>;
  if (method === "spectral" && order !== undefined)
    warn("the order is that of finite differences, and changes nothing in the spectral method");
}
