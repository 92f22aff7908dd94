/** Room for a few arrays, with a class of loops/ that works on them: compiled if WebAssembly can start. */
import { MAX_DEPTH, PANEL } from "./loops/algebra.js";
import { instantiate, plainInstances, type Instance } from "./wasm.js";

interface LoopsClass<Loops, At> {
  module: string;
  new (data: Float64Array, at: At): Loops;
}

/** What comes before this in a memory is the loops' own. */
export const FIRST_FREE = PANEL * MAX_DEPTH;

export const inPanels = (count: number): number => PANEL * Math.ceil(count / PANEL);

/** Rows a power of two apart would fight for the same cache lines. */
export const strideFor = (width: number): number => width + (width % 64 === 0 ? 8 : 0);

export const instanceOf = <Loops, At extends Record<keyof At, number>>(
  Class: LoopsClass<Loops, At>,
  at: At,
  bytes: number,
): Instance<Loops> =>
  instantiate<Loops>(Class.module, bytes, at) ??
  plainInstances((buffer) => new Class(new Float64Array(buffer), at))(bytes);

export interface Arena<Loops, At> {
  loops: Loops;
  data: Float64Array;
  /** The sizes, and the places of the arrays in `data`. */
  at: At;
}

/** Arrays of these lengths, all zero. */
export function arenaOf<Loops, Size extends string, Name extends string>(
  Class: LoopsClass<Loops, NoInfer<Record<Size | Name, number>>>,
  sizes: Record<Size, number>,
  lengths: Record<Name, number>,
): Arena<Loops, Record<Size | Name, number>> {
  const at = { ...sizes, ...lengths } as Record<Size | Name, number>;
  let total = FIRST_FREE;
  for (const name in lengths) {
    at[name] = total;
    // Vectors are loaded fastest from even places.
    total += lengths[name] + (lengths[name] % 2);
  }
  const { loops, buffer } = instanceOf(Class, at, 8 * total);
  return { loops, data: new Float64Array(buffer), at };
}
