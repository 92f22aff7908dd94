/** The machine that runs routines: WebAssembly with vector instructions, or else plain loops that round alike. */
import type { Routine } from "./routine.js";
import { instancesOf, reused, type Instances } from "./wasm.js";

/** So many numbers fill a register of the vector loops: few enough that the live registers stay in the cache. */
export const LANES = 16;

/** What a register holds: `width` numbers, which are a real or a complex one for each of some points. */
export interface Shape {
  width: number;
  isComplex: boolean;
}

/** As machine.wat has them. */
type Loop = (at: number, end: number, base: number, size: number) => void;
export type Loops = Record<"real" | "reals" | "complex", Loop>;

export function plainLoops(buffer: ArrayBuffer): Loops {
  const data = new Float64Array(buffer);
  const code = new Int32Array(buffer);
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
      const count = code[at + 4];
      for (let i = base / 8, last = i + width; i < last; i += 2) {
        let a = i + width * code[at + 1];
        let b = i + width * code[at + 2];
        const square = data[a] * data[a] + data[a + 1] * data[a + 1];
        let re = count === 0 ? data[a] / square : data[i + width * code[at + 3]];
        let im = count === 0 ? -data[a + 1] / square : data[i + width * code[at + 3] + 1];
        for (let k = 0; k < count; k++, a += width, b -= width) {
          re += data[a] * data[b] - data[a + 1] * data[b + 1];
          im += data[a] * data[b + 1] + data[a + 1] * data[b];
        }
        data[i + width * code[at]] = re;
        data[i + width * code[at] + 1] = im;
      }
    }
  };
  return { real, reals: real, complex };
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

export class Machine {
  data = new Float64Array(0);
  /** When the memory is full, all frames are forgotten, and those still in use are placed again. */
  epoch = 0;
  private top = 0;
  private readonly instances: Instances<Loops>;

  constructor(instances = instancesOf("machine", plainLoops)) {
    this.instances = reused(instances);
  }

  /** A frame that isn't kept lasts until the next is placed. */
  place({ code, registers, constants }: Routine, { width, isComplex }: Shape, isKept = true): Frame {
    const aligned = (bytes: number): number => 8 * LANES * Math.ceil(bytes / (8 * LANES));
    const size = aligned(code.byteLength) + aligned(8 * width * registers);
    // With room for a few more like it, so that those which take turns don't push each other out.
    const { loops, buffer } = this.instances(isKept ? 4 * size : size);
    if (buffer !== this.data.buffer || this.top + size > buffer.byteLength)
      [this.data, this.top, this.epoch] = [new Float64Array(buffer), 0, this.epoch + 1];
    const { data, top: start } = this;
    if (isKept) this.top += size;

    new Int32Array(buffer, start).set(code);
    const base = (start + aligned(code.byteLength)) / 8;
    // Idle lanes must hold no subnormal leftovers, which are slow.
    data.fill(0, base, base + width * registers);
    for (const { register, re, im } of constants) {
      const first = base + register * width;
      data.fill(re, first, first + width);
      for (let i = 1; isComplex && i < width; i += 2) data[first + i] = im;
    }
    const loop = isComplex ? loops.complex : width === 1 ? loops.real : loops.reals;
    const run: Frame["run"] = (from, to) => {
      if (from < to) loop(start + 4 * from, start + 4 * to, 8 * base, 8 * width);
    };
    return { base, run, epoch: this.epoch };
  }
}

let own: Machine | undefined;

/** Each thread has one. */
export const ownMachine = (): Machine => (own ??= new Machine());
