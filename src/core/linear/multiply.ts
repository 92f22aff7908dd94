/** Room for one dense matrix, stored by rows, until the next is asked for. */
import { FIRST_FREE, instanceOf } from "../../machine/arena.js";
import { Algebra } from "../../machine/loops/algebra.js";
import { reused } from "../../machine/wasm.js";

/** Places are indices of `data`, and sizes are multiples of 4. */
export type Workspace = (
  rows: number,
  stride: number,
) => {
  data: Float64Array;
  /** C −= A B, for blocks that start at these places. */
  multiply(c: number, a: number, b: number, rows: number, columns: number, depth: number): void;
  /** Turns so many rows into their LU factors, and writes the pivots to the row after them. */
  eliminate(order: number): void;
};

const spaceOn = (
  loops: Algebra,
  data: Float64Array,
  first: number,
  stride: number,
): ReturnType<Workspace> => ({
  data,
  multiply: (c, a, b, rows, columns, depth) =>
    loops.multiplySubtract(first + c, first + a, first + b, rows, columns, depth, stride),
  eliminate: (order) => loops.eliminate(first, stride, order, first + order * stride, order),
});

/** For a matrix too small to be worth starting WebAssembly. */
export const plainWorkspace: Workspace = (rows, stride) => {
  const data = new Float64Array(rows * stride);
  return spaceOn(new Algebra(data, {}), data, 0, stride);
};

const instances = reused((bytes) => instanceOf(Algebra, {}, bytes));

export const fastestWorkspace: Workspace = (rows, stride) => {
  const { loops, buffer } = instances(8 * (FIRST_FREE + rows * stride));
  return spaceOn(loops, new Float64Array(buffer, 8 * FIRST_FREE, rows * stride).fill(0), FIRST_FREE, stride);
};
