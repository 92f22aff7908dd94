/** Curves, events and lines as plain data, for another thread or a journal, and back. */
import type { Kernel } from "../../../contract/kernel.js";
import { Grid } from "../../core/grids/grid.js";
import { restoredGrid, storedGrid, type StoredGrid } from "../../core/grids/stored.js";

/** Grids and solutions stand once in a table, since they are told apart by identity. */
export interface PlainData {
  grids: StoredGrid[];
  solutions: unknown[];
  root: unknown;
}

const isLeaf = (value: unknown): boolean =>
  typeof value !== "object" || value === null || ArrayBuffer.isView(value);

const mapped = (value: object, convert: (item: unknown) => unknown): unknown =>
  Array.isArray(value)
    ? value.map(convert)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));

export function toPlainData(root: unknown): PlainData {
  const [grids, solutions]: [StoredGrid[], unknown[]] = [[], []];
  const known = new Map<unknown, object>();
  const convert = (value: unknown): unknown => {
    if (isLeaf(value) || known.has(value)) return known.get(value) ?? value;
    if (value instanceof Grid) known.set(value, { gridAt: grids.push(storedGrid(value)) - 1 });
    else if ("seed" in (value as object))
      known.set(value, { solutionAt: solutions.push(mapped(value as object, convert)) - 1 });
    return known.get(value) ?? mapped(value as object, convert);
  };
  return { grids, solutions, root: convert(root) };
}

export function fromPlainData<T>(kernel: Kernel, data: PlainData): T {
  const grids = data.grids.map((grid) => restoredGrid(kernel, grid));
  const solutions: unknown[] = [];
  const convert = (value: unknown): unknown => {
    if (isLeaf(value)) return value;
    const { gridAt, solutionAt } = value as { gridAt?: number; solutionAt?: number };
    if (gridAt !== undefined) return grids[gridAt];
    if (solutionAt !== undefined) return (solutions[solutionAt] ??= convert(data.solutions[solutionAt]));
    return mapped(value as object, convert);
  };
  return convert(data.root) as T;
}
