/** An approximation as plain data, and back. */
import type { Kernel } from "../../../contract/kernel.js";
import type { AxisDescription } from "./axis.js";
import { ChebyshevAxis } from "./chebyshev-axis.js";
import { DifferenceAxis } from "./difference-axis.js";
import { fewestPoints } from "./finite-differences.js";
import { gridFor, type Approximation, type Grid } from "./grid.js";
import { constantsOf } from "./transfer.js";

export type StoredGrid = AxisDescription & { modes: number };

/** The parameters are kept apart, in the report that goes with it. */
export interface StoredApproximation {
  unknowns: Record<string, number>;
  grid: StoredGrid;
  fields: { name: string; values: number[] }[];
}

/** More than any solve uses: a damaged file must not ask for all of the memory. */
const MAX_POINTS = 1e6;

export const storedGrid = ({ axis, modes }: Grid): StoredGrid => ({ ...axis.description, modes });

export function stored(kernel: Kernel, approximation: Approximation): StoredApproximation {
  const { grid, values } = approximation;
  return {
    unknowns: Object.fromEntries(kernel.unknowns.map((name, i) => [name, constantsOf(approximation)[i]])),
    grid: storedGrid(grid),
    fields: kernel.fields.map(({ name }, field) => ({
      name,
      values: [...grid.columns[field]].flatMap((at) => [...values.subarray(at, at + grid.modes)]),
    })),
  };
}

/** Undefined if the grid doesn't fit the kernel. */
export function restoredGrid(kernel: Kernel, data: StoredGrid): Grid | undefined {
  const [{ from, to }, angle] = kernel.coordinates;
  const isSound =
    data.method === "fd"
      ? data.nodes.length >= fewestPoints(data.order)
      : data.breaks.length === data.points.length + 1 &&
        data.modes * data.points.reduce((a, b) => a + b) <= MAX_POINTS;
  if (!isSound || data.modes > 1 !== Boolean(angle)) return undefined;
  const axis =
    data.method === "fd"
      ? new DifferenceAxis(data.nodes, data.order)
      : new ChebyshevAxis(data.breaks, data.points, data.stretch);
  // A half line is cut off where the solution has settled.
  if (axis.from !== from || (axis.to !== to && to !== Infinity)) return undefined;
  return gridFor(kernel, axis, data.modes);
}

/** Undefined if the data doesn't fit the kernel. */
export function restored(
  kernel: Kernel,
  data: StoredApproximation,
  parameters: Record<string, number>,
): Approximation | undefined {
  const grid = restoredGrid(kernel, data.grid);
  const constants = [
    ...kernel.unknowns.map((name) => data.unknowns[name]),
    ...kernel.parameters.map(({ name }) => parameters[name]),
  ];
  if (!grid || !constants.every(Number.isFinite) || data.fields.length !== kernel.fields.length)
    return undefined;
  const values = new Float64Array(grid.size + constants.length);
  values.set(constants, grid.size);
  for (const [field, columns] of grid.columns.entries()) {
    const { name, values: numbers } = data.fields[field];
    if (name !== kernel.fields[field].name || numbers.length !== columns.length * grid.modes)
      return undefined;
    numbers.forEach((value, i) => (values[columns[Math.floor(i / grid.modes)] + (i % grid.modes)] = value));
  }
  return { grid, values };
}
