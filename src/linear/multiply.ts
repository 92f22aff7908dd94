/** The matrix product inside the dense LU: in WebAssembly SIMD where the engine has it, and otherwise plain. */
import { readFileSync } from "node:fs";
import { packagePath } from "../paths.js";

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
const PAGE_BYTES = 65536;

function multiplyPlainly(
  data: Float64Array,
  stride: number,
  ...[c, a, b, rows, columns, depth]: Parameters<MultiplySubtract>
): void {
  for (let i = 0; i < rows; i++) {
    const target = c + i * stride;
    for (let k = 0; k < depth; k += 4) {
      const at = a + i * stride + k;
      const a0 = data[at];
      const a1 = data[at + 1];
      const a2 = data[at + 2];
      const a3 = data[at + 3];
      for (let j = 0, from = b + k * stride; j < columns; j++, from++) {
        data[target + j] -=
          a0 * data[from] +
          a1 * data[from + stride] +
          a2 * data[from + 2 * stride] +
          a3 * data[from + 3 * stride];
      }
    }
  }
}

export const plainWorkspace: Workspace = (rows, stride) => {
  const data = new Float64Array(rows * stride);
  return { data, multiply: (...block) => multiplyPlainly(data, stride, ...block) };
};

interface SimdKernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  multiplySubtract(...addressesAndSizes: number[]): void;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: SimdKernel };
};

/** Undefined where there is no WebAssembly, no SIMD, or no address space for its memory (`ulimit -v`). */
export function simdWorkspace(): Workspace | undefined {
  let kernel: SimdKernel;
  try {
    const bytes = readFileSync(packagePath("dist", "multiply.wasm"));
    kernel = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  } catch {
    return undefined;
  }
  const { memory, multiplySubtract } = kernel;
  const address = (index: number): number => PACKED_BYTES + 8 * index;
  return (size, stride) => {
    const missing = address(size * stride) - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return {
      data: new Float64Array(memory.buffer, PACKED_BYTES, size * stride).fill(0),
      multiply: (c, a, b, rows, columns, depth) =>
        multiplySubtract(address(c), address(a), address(b), rows, columns, depth, 8 * stride),
    };
  };
}

let fastest: Workspace | undefined;

export const fastestWorkspace: Workspace = (rows, stride) =>
  (fastest ??= simdWorkspace() ?? plainWorkspace)(rows, stride);
