/** The three loops in which complex factorisations spend their time: in WebAssembly SIMD where the engine has it. */
import { wasmExports } from "../../../core/wasm.js";
import { complex } from "../../../../contract/complex.js";
import { addMultiple, complexVector, innerProduct, type ComplexVector } from "./matrix.js";

/** Room for complex numbers, until the next is asked for. Places and strides count entries of `data`. */
export interface Workspace {
  data: ComplexVector;
  /** y += (re + i im) x */
  addMultiple(y: number, x: number, count: number, re: number, im: number): void;
  /** y −= (v† y) v, which is a reflection if v† v = 2. */
  reflect(y: number, v: number, count: number): void;
  /** (x, y) ← (c x + s y, c y − conj(s) x), with s = re + i im. */
  rotate(x: number, y: number, count: number, stride: number, c: number, re: number, im: number): void;
}

export type Workspaces = (size: number) => Workspace;

export const plainWorkspace: Workspaces = (size) => {
  const data = complexVector(size);
  return {
    data,
    addMultiple: (y, x, count, re, im) => void addMultiple(data, complex(re, im), data, y, x, count),
    reflect(y, v, count) {
      const { re, im } = innerProduct(data, data, v, y, count);
      addMultiple(data, complex(-re, -im), data, y, v, count);
    },
    rotate(x, y, count, stride, c, re, im) {
      for (let i = 2 * x, j = 2 * y; count > 0; count--, i += 2 * stride, j += 2 * stride) {
        const [xr, xi, yr, yi] = [data[i], data[i + 1], data[j], data[j + 1]];
        data[i] = c * xr + re * yr - im * yi;
        data[i + 1] = c * xi + re * yi + im * yr;
        data[j] = c * yr - re * xr - im * xi;
        data[j + 1] = c * yi - re * xi + im * xr;
      }
    },
  };
};

type SimdLoops = Omit<Workspace, "data"> & { memory: { buffer: ArrayBuffer; grow(pages: number): void } };

const PAGE_BYTES = 65536;
const ENTRY_BYTES = 16;

function simdWorkspace(): Workspaces | undefined {
  const loops = wasmExports<SimdLoops>("loops");
  if (!loops) return undefined;
  const { memory, addMultiple, reflect, rotate } = loops;
  return (size) => {
    const missing = ENTRY_BYTES * size - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return { data: new Float64Array(memory.buffer, 0, 2 * size).fill(0), addMultiple, reflect, rotate };
  };
}

let fastest: Workspaces | undefined;

export const fastestWorkspace: Workspaces = (size) => (fastest ??= simdWorkspace() ?? plainWorkspace)(size);
