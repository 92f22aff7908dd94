/** The numbers by which points of a branch are compared, each with the size against which its error is measured. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { outputUnits, unitsOf } from "../../core/kernel/units.js";
import { largest } from "../../core/linear/vectors.js";

export interface Numbers {
  /** The parameters, and then the outputs. */
  values: number[];
  sizes: number[];
}

export function numbersOf(kernel: Kernel, solved: Approximation, outputs: ArrayLike<number>): Numbers {
  const constants = constantsOf(solved);
  const first = kernel.unknowns.length;
  const values = [...constants.subarray(first), ...Array.from(outputs)];
  const units = [...Array.from(unitsOf(kernel, constants)).slice(first), ...outputUnits(kernel, constants)];
  return { values, sizes: values.map((value, i) => Math.max(units[i], Math.abs(value) || 0)) };
}

/** An output that doesn't exist is left out. */
export const differenceOf = (a: Numbers, b: Numbers): number =>
  largest(a.values.map((value, i) => (value - b.values[i]) / a.sizes[i] || 0));
