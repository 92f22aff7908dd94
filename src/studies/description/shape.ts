/** The entries of a result as data, from which its saving, its CSV and its columns follow. */
import { isTable } from "./check-options.js";

/**
 * "number", "text", "boolean", a choice of words such as "polar|axial", a list of one shape, or named entries.
 * An entry whose name ends in ? may be null or missing.
 */
export type Shape = "number" | "text" | "boolean" | `${string}|${string}` | readonly [Shape] | Entries;
export interface Entries {
  readonly [name: string]: Shape;
}

export const isList = (shape: Shape): shape is readonly [Shape] => Array.isArray(shape);

export const entriesOf = (entries: Entries): { name: string; shape: Shape; isOptional: boolean }[] =>
  Object.entries(entries).map(([key, shape]) => ({
    name: key.replace(/\?$/, ""),
    shape,
    isOptional: key.endsWith("?"),
  }));

function fits(shape: string, value: unknown): boolean {
  if (shape === "number") return Number.isFinite(value);
  if (shape === "boolean") return typeof value === "boolean";
  return typeof value === "string" && (shape === "text" || shape.split("|").includes(value));
}

/** JSON writes a number that isn't finite as null. */
export const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "number" && !Number.isFinite(value));

/** The first place at which the value departs from the shape, if there is one. */
export function misfitOf(shape: Shape, value: unknown, place: string): string | undefined {
  if (typeof shape === "string") return fits(shape, value) ? undefined : `${place} is no ${shape}`;
  if (isList(shape)) {
    if (!Array.isArray(value)) return `${place} is no list`;
    return value.map((item, i) => misfitOf(shape[0], item, `${place}.${i}`)).find(Boolean);
  }
  if (!isTable(value)) return `${place} is no object`;
  return entriesOf(shape)
    .filter(({ name, isOptional }) => !(isOptional && isAbsent(value[name])))
    .map(({ name, shape }) => misfitOf(shape, value[name], `${place}.${name}`))
    .find(Boolean);
}

/** Undefined for an entry that is missing, and null for one that is there to say "none". */
export type Cell = number | boolean | string | null | undefined;

/** The single values among the entries, by names such as `strongA` for `strong.a`. Lists are left out. */
export function cellsOf(entries: Entries, value: unknown, prefix = ""): [name: string, Cell, kind: string][] {
  return entriesOf(entries).flatMap(({ name, shape }): [string, Cell, string][] => {
    const full = prefix ? prefix + name[0].toUpperCase() + name.slice(1) : name;
    const own = isTable(value) ? value[name] : value;
    if (typeof shape === "string")
      return [[full, own !== undefined && isAbsent(own) ? null : (own as Cell), shape]];
    return isList(shape) ? [] : cellsOf(shape, own, full);
  });
}

/** The first list of named entries: the result's table. */
export function rowsOf(entries: Entries, result: object = {}): { row: Entries; rows: unknown[] } {
  for (const { name, shape } of entriesOf(entries))
    if (isList(shape) && typeof shape[0] === "object" && !isList(shape[0]))
      return { row: shape[0], rows: (result as Record<string, unknown[]>)[name] ?? [] };
  return { row: {}, rows: [] };
}
