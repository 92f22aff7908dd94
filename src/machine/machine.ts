/** The machine that runs routines: WebAssembly with vector instructions, or else plain loops that round alike. */
import type { Routine } from "./routine.js";
import { PAGE_BYTES, wasmExports } from "./wasm.js";

/** So many numbers fill a register of the vector loops: few enough that the live registers stay in the cache. */
export const LANES = 16;

/** What a register holds: `width` numbers, which are a real or a complex one for each of some points. */
export interface Shape {
  width: number;
  isComplex: boolean;
}

/** As machine.wat has them. */
type Loop = (at: number, end: number, base: number, size: number) => void;
export interface Loops extends Record<"real" | "reals" | "complex", Loop> {
  memory: { buffer: ArrayBuffer; grow(pages: number): unknown };
}

export function plainLoops(): Loops {
  let data = new Float64Array(0);
  let code = new Int32Array(0);
  const memory = {
    buffer: data.buffer,
    grow(pages: number): void {
      const old = code;
      memory.buffer = new ArrayBuffer(memory.buffer.byteLength + pages * PAGE_BYTES);
      data = new Float64Array(memory.buffer);
      (code = new Int32Array(memory.buffer)).set(old);
    },
  };
  const real: Loop = (from, end, base, size) => {
    const width = size / 8;
    for (let at = from / 4; at < end / 4; at += 5) {
      const count = code[at + 4];
      for (let i = base / 8, last = i + width; i < last; i++) {
        const a = i + width * code[at + 1];
        const b = i + width * code[at + 2];
        let sum = count === 0 ? 1 / data[a] : data[i + width * code[at + 3]];
        for (let k = 0; k < count * width; k += width) sum += data[a + k] * data[b - k];
        data[i + width * code[at]] = sum;
      }
    }
  };
  const complex: Loop = (from, end, base, size) => {
    const width = size / 8;
    for (let at = from / 4; at < end / 4; at += 5) {
      for (let i = base / 8, last = i + width; i < last; i += 2) {
        const out = i + width * code[at];
        const b = i + width * code[at + 2];
        const c = i + width * code[at + 3];
        const re = data[i + width * code[at + 1]];
        const im = data[i + width * code[at + 1] + 1];
        const isReciprocal = code[at + 4] === 0;
        data[out] = isReciprocal ? re / (re * re + im * im) : data[c] + (re * data[b] - im * data[b + 1]);
        data[out + 1] = isReciprocal
          ? -im / (re * re + im * im)
          : data[c + 1] + (re * data[b + 1] + im * data[b]);
      }
    }
  };
  return { memory, real, reals: real, complex };
}

/** A routine's place in the machine's memory. */
export interface Frame {
  /** Register r starts at data[base + r · width]. */
  base: number;
  /** Runs the instructions between two places of the routine's code. */
  run(from: number, to: number): void;
  /** It is valid while this is the machine's own. */
  epoch: number;
}

/** Past so many bytes the routines that were placed are forgotten, and those still in use come again. */
const ROOM = 2 ** 23;

export class Machine {
  /** A new view after each `place`. */
  data = new Float64Array(0);
  epoch = 0;
  private top = 0;

  constructor(private readonly loops: Loops) {}

  /** A frame that isn't kept lasts until the next is placed. */
  place({ code, registers, constants }: Routine, { width, isComplex }: Shape, isKept = true): Frame {
    const { memory, real, reals, complex } = this.loops;
    const aligned = (bytes: number): number => 8 * LANES * Math.ceil(bytes / (8 * LANES));
    const size = aligned(code.byteLength) + aligned(8 * width * registers);
    if (this.top > Math.max(ROOM, 4 * size)) [this.top, this.epoch] = [0, this.epoch + 1];
    const start = this.top;
    const missing = start + size - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    if (isKept) this.top += size;

    new Int32Array(memory.buffer, start).set(code);
    const data = (this.data = new Float64Array(memory.buffer));
    const base = (start + aligned(code.byteLength)) / 8;
    // Idle lanes must hold no subnormal leftovers, which are slow.
    data.fill(0, base, base + width * registers);
    for (const { register, re, im } of constants) {
      const first = base + register * width;
      data.fill(re, first, first + width);
      for (let i = 1; isComplex && i < width; i += 2) data[first + i] = im;
    }
    const loop = isComplex ? complex : width === 1 ? real : reals;
    const run: Frame["run"] = (from, to) => {
      if (from < to) loop(start + 4 * from, start + 4 * to, 8 * base, 8 * width);
    };
    return { base, run, epoch: this.epoch };
  }
}

let own: Machine | undefined;

/** Each thread has one. */
export const ownMachine = (): Machine => (own ??= new Machine(wasmExports<Loops>("machine") ?? plainLoops()));
