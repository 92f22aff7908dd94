/** The three loops in which complex factorisations spend their time: in WebAssembly SIMD where the engine has it. */
import { instancesOf, reused } from "../../../machine/wasm.js";
import { complex } from "../../../../contract/complex.js";
import { addMultiple, complexVector, type ComplexVector } from "./matrix.js";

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

type Loops = Omit<Workspace, "data">;

function plainLoops(data: ComplexVector): Loops {
  return {
    addMultiple: (y, x, count, re, im) => void addMultiple(data, complex(re, im), data, y, x, count),
    reflect(y, v, count) {
      let [rr, ii, ri, ir] = [0, 0, 0, 0];
      for (let i = 2 * y, j = 2 * v; i < 2 * (y + count); i += 2, j += 2) {
        rr += data[j] * data[i];
        ii += data[j + 1] * data[i + 1];
        ri += data[j] * data[i + 1];
        ir += data[j + 1] * data[i];
      }
      addMultiple(data, complex(-(rr + ii), ir - ri), data, y, v, count);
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
}

export const plainWorkspace: Workspaces = (size) => {
  const data = complexVector(size);
  return { data, ...plainLoops(data) };
};

const instances = reused(instancesOf("loops", (buffer) => plainLoops(new Float64Array(buffer))));

export const fastestWorkspace: Workspaces = (size) => {
  const { loops, buffer } = instances(16 * size);
  const { addMultiple, reflect, rotate } = loops;
  return { data: new Float64Array(buffer, 0, 2 * size).fill(0), addMultiple, reflect, rotate };
};
