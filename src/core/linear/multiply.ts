/** The matrix product inside the dense LU: in WebAssembly SIMD where the engine has it, and otherwise plain. */
import { instancesOf, reused } from "../../machine/wasm.js";

/** C −= A B for blocks that start at the given indices of one row-major matrix. All sizes are multiples of 4. */
type MultiplySubtract = (
  c: number,
  a: number,
  b: number,
  rows: number,
  columns: number,
  depth: number,
) => void;

/** Room for one matrix, until the next is asked for. */
export type Workspace = (rows: number, stride: number) => { data: Float64Array; multiply: MultiplySubtract };

export const MAX_DEPTH = 256;
const PACKED_BYTES = 32 * MAX_DEPTH;

function multiplyPlainly(
  data: Float64Array,
  stride: number,
  ...[c, a, b, rows, columns, depth]: Parameters<MultiplySubtract>
): void {
  for (let j = 0; j < columns; j += 4) {
    for (let i = 0; i < rows; i += 2) {
      // A tile of two rows and four columns stays in registers.
      let [p0, p1, p2, p3, q0, q1, q2, q3] = [0, 0, 0, 0, 0, 0, 0, 0];
      for (let k = 0, left = a + i * stride, right = b + j; k < depth; k++, right += stride) {
        const p = data[left + k];
        const q = data[left + stride + k];
        p0 += p * data[right];
        q0 += q * data[right];
        p1 += p * data[right + 1];
        q1 += q * data[right + 1];
        p2 += p * data[right + 2];
        q2 += q * data[right + 2];
        p3 += p * data[right + 3];
        q3 += q * data[right + 3];
      }
      subtractFour(data, c + i * stride + j, p0, p1, p2, p3);
      subtractFour(data, c + (i + 1) * stride + j, q0, q1, q2, q3);
    }
  }
}

function subtractFour(data: Float64Array, at: number, a: number, b: number, c: number, d: number): void {
  data[at] -= a;
  data[at + 1] -= b;
  data[at + 2] -= c;
  data[at + 3] -= d;
}

/** For a matrix too small to be worth starting WebAssembly. */
export const plainWorkspace: Workspace = (rows, stride) => {
  const data = new Float64Array(rows * stride);
  return { data, multiply: (...block) => multiplyPlainly(data, stride, ...block) };
};

/** Addresses and the stride are in bytes. */
type Loops = { multiplySubtract(...block: [...Parameters<MultiplySubtract>, stride: number]): void };

function plainLoops(buffer: ArrayBuffer): Loops {
  const data = new Float64Array(buffer);
  return {
    multiplySubtract: (c, a, b, rows, columns, depth, stride) =>
      multiplyPlainly(data, stride / 8, c / 8, a / 8, b / 8, rows, columns, depth),
  };
}

const instances = reused(instancesOf("multiply", plainLoops));

export const fastestWorkspace: Workspace = (size, stride) => {
  const address = (index: number): number => PACKED_BYTES + 8 * index;
  const { loops, buffer } = instances(address(size * stride));
  return {
    data: new Float64Array(buffer, PACKED_BYTES, size * stride).fill(0),
    multiply: (c, a, b, rows, columns, depth) =>
      loops.multiplySubtract(address(c), address(a), address(b), rows, columns, depth, 8 * stride),
  };
};
