/**
 * Room for a few arrays, with dot products between them: in WebAssembly SIMD where the engine has it, which is five
 * times as fast as plain loops and needs no warm-up.
 */
import { wasmExports } from "../../machine/wasm.js";
import { rowTimes } from "./vectors.js";

/** Arrays are named by their places in `data`. */
interface Loops {
  data: Float64Array;
  /** out[i · aStep + j · bStep] = (row i of a) · (row j of b), for rows of `depth` numbers that follow each other. */
  products(
    out: number,
    aStep: number,
    bStep: number,
    a: number,
    aRows: number,
    b: number,
    bRows: number,
    depth: number,
  ): void;
  /** x = U⁻¹ L⁻¹ x, where L has a unit diagonal and shares the square `factors` with U. */
  substitute(factors: number, x: number, size: number): void;
}

export interface Arena<Name extends string> extends Loops {
  at: Record<Name, number>;
}

const DOUBLES_IN_PAGE = 8192;

export function plainLoops(length: number): Loops {
  const data = new Float64Array(length);
  const dot = (a: number, b: number, count: number): number => rowTimes(data, a - b, data, b, b + count);
  const products: Loops["products"] = (out, aStep, bStep, a, aRows, b, bRows, depth) => {
    for (let i = 0; i < aRows; i++)
      for (let j = 0; j < bRows; j++)
        data[out + i * aStep + j * bStep] = dot(a + i * depth, b + j * depth, depth);
  };
  const substitute: Loops["substitute"] = (factors, x, size) => {
    for (let i = 0; i < size; i++) data[x + i] -= dot(factors + i * size, x, i);
    for (let i = size - 1, diagonal = factors + size * size - 1; i >= 0; i--, diagonal -= size + 1)
      data[x + i] = (data[x + i] - dot(diagonal + 1, x + i + 1, size - i - 1)) / data[diagonal];
  };
  return { data, products, substitute };
}

/** Undefined where WebAssembly can't run. */
export function simdLoops(length: number): Loops | undefined {
  let data = new Float64Array(0);
  const loops = wasmExports<Loops>("products", () => {
    const pages = Math.ceil(length / DOUBLES_IN_PAGE);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    data = new Float64Array(memory.buffer);
    return { arena: { memory } };
  });
  return loops && { data, products: loops.products, substitute: loops.substitute };
}

/** Arrays of these lengths, all zero. */
export function arenaOf<Name extends string>(lengths: Record<Name, number>): Arena<Name> {
  const at = { ...lengths };
  let total = 0;
  for (const name in lengths) {
    at[name] = total;
    total += lengths[name];
  }
  return { at, ...(simdLoops(total) ?? plainLoops(total)) };
}
