/**
 * Room for a few arrays, with dot products between them: in WebAssembly SIMD where the engine has it, which is five
 * times as fast as plain loops and needs no warm-up.
 */
import { instancesOf } from "../../machine/wasm.js";

/** Arrays are named by their places in `data`. */
interface Loops {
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
  data: Float64Array;
  at: Record<Name, number>;
}

export function plainLoops(buffer: ArrayBuffer): Loops {
  const data = new Float64Array(buffer);
  const dot = (a: number, b: number, count: number): number => {
    let [p, q, r, s] = [0, 0, 0, 0];
    for (; count >= 4; count -= 4, a += 4, b += 4) {
      p += data[a] * data[b];
      q += data[a + 1] * data[b + 1];
      r += data[a + 2] * data[b + 2];
      s += data[a + 3] * data[b + 3];
    }
    let total = p + r + (q + s);
    for (let j = 0; j < count; j++) total += data[a + j] * data[b + j];
    return total;
  };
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
  return { products, substitute };
}

/** Arrays of these lengths, all zero. */
export function arenaOf<Name extends string>(
  lengths: Record<Name, number>,
  instances = instancesOf("products", plainLoops),
): Arena<Name> {
  const at = { ...lengths };
  let total = 0;
  for (const name in lengths) {
    at[name] = total;
    total += lengths[name];
  }
  const { loops, buffer } = instances(8 * total);
  return { at, data: new Float64Array(buffer), products: loops.products, substitute: loops.substitute };
}
