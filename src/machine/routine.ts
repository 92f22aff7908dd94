/**
 * Compiles a program for the machine, which has one instruction: a register becomes c + Σₖ aₖ b₋ₖ, over `count` terms.
 * With one term that is a sum, a product or both; with more it is a coefficient of a product of series.
 * No terms at all stand for 1/a. So there is nothing to dispatch on, and the machine runs at the pace of its memory.
 */
import { Operation, operandsOfStep, usesOf, type Call, type Program } from "../../contract/program.js";

/** The powers of a series that each step has, in consecutive registers. It has none if `to` is below `from`. */
export interface Powers {
  from: Int32Array;
  to: Int32Array;
}

export interface Routine {
  /** Five numbers for each instruction: the registers out, a, b and c, and the count. */
  code: Int32Array;
  registers: number;
  /** The registers that keep one value. */
  constants: { register: number; re: number; im: number }[];
  inputs: { step: number; slot: number }[];
  /** The functions are applied from outside, each once the code has run up to `at`. */
  calls: { at: number; step: number; name: Call[0]; operands: number[] }[];
  /** Power n of step s is in register origin[s] + n. */
  origin: Int32Array;
}

/** Adding −0 changes no number, not even the sign of a zero. */
enum Register {
  MinusZero,
  One,
  MinusOne,
  Scratch,
  FirstFree,
}

class Compiler {
  private readonly steps: number[];
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly uses: Int32Array;
  /** The products that are worked out by the one sum that reads them. */
  private readonly isFused: Uint8Array;
  /** The first registers of the runs that are free again, by their lengths. */
  private readonly vacant: number[][] = [];
  private size = 0;
  private readonly routine: Routine;

  constructor(
    private readonly program: Program,
    powers?: Powers,
  ) {
    this.steps = program.steps;
    this.uses = usesOf(program);
    const { length } = this.uses;
    this.from = powers?.from ?? new Int32Array(length);
    this.to = powers?.to ?? this.from;
    this.isFused = new Uint8Array(length);
    this.routine = {
      code: new Int32Array(5 * length),
      registers: Register.FirstFree,
      constants: [-0, 1, -1].map((re, register) => ({ register, re, im: 0 })),
      inputs: [],
      calls: [],
      origin: new Int32Array(length),
    };
  }

  compile(): Routine {
    const { steps, uses, isFused, routine } = this;
    for (let step = 0; step < uses.length; step++) {
      if (uses[step] === 0) continue;
      if (steps[3 * step] === Operation.Add) this.fuse(steps[3 * step + 1], steps[3 * step + 2]);
      else if (steps[3 * step] < Operation.Add) this.leaf(step);
    }
    for (let step = 0; step < uses.length; step++)
      if (uses[step] > 0 && steps[3 * step] >= Operation.Add && !isFused[step]) this.operate(step);
    routine.code = routine.code.subarray(0, this.size);
    return routine;
  }

  /** The later of the two, whose factors are then held for the shorter time. */
  private fuse(a: number, b: number): void {
    const first = this.steps[3 * a] === Operation.Multiply && this.uses[a] === 1 ? a : -1;
    const second = this.steps[3 * b] === Operation.Multiply && this.uses[b] === 1 ? b : -1;
    if (first >= 0 || second >= 0) this.isFused[first > second ? first : second] = 1;
  }

  /** Leaves get their registers first, since they are written before the code runs, and keep them. */
  private leaf(step: number): void {
    const { steps, routine } = this;
    this.uses[step]++;
    if (this.to[step] < this.from[step]) return;
    const register = this.allocate(step);
    const operand = steps[3 * step + 1];
    if (steps[3 * step] === Operation.Input) routine.inputs.push({ step, slot: operand });
    else if (steps[3 * step] === Operation.ImaginaryUnit) routine.constants.push({ register, re: 0, im: 1 });
    else routine.constants.push({ register, re: this.program.numbers[operand], im: 0 });
  }

  private allocate(step: number): number {
    const count = this.to[step] - this.from[step] + 1;
    if (count > 0) {
      const first = this.vacant[count]?.pop() ?? (this.routine.registers += count) - count;
      this.routine.origin[step] = first - this.from[step];
    }
    return this.routine.origin[step] + this.from[step];
  }

  private release(step: number): void {
    const count = this.to[step] - this.from[step] + 1;
    if (--this.uses[step] === 0 && count > 0)
      (this.vacant[count] ??= []).push(this.routine.origin[step] + this.from[step]);
  }

  private operate(step: number): void {
    const { steps, isFused } = this;
    const operation = steps[3 * step];
    const a = steps[3 * step + 1];
    const b = steps[3 * step + 2];
    this.allocate(step);
    if (operation === Operation.Multiply) this.multiplyAdd(step, step, -1);
    else if (operation === Operation.Reciprocal) this.invert(step, a);
    else if (operation === Operation.Call) this.call(step, this.program.calls[a][0]);
    else if (isFused[a]) this.multiplyAdd(step, a, b);
    else if (isFused[b]) this.multiplyAdd(step, b, a);
    else this.add(step, a, b);
  }

  private emit(out: number, a: number, b: number, c: number, count: number): void {
    const { routine, size } = this;
    if (size === routine.code.length) {
      const longer = new Int32Array(2 * size);
      longer.set(routine.code);
      routine.code = longer;
    }
    const { code } = routine;
    code[size] = out;
    code[size + 1] = a;
    code[size + 2] = b;
    code[size + 3] = c;
    code[size + 4] = count;
    this.size = size + 5;
  }

  private registerOf(step: number, n: number): number {
    const isThere = step >= 0 && n >= this.from[step] && n <= this.to[step];
    return isThere ? this.routine.origin[step] + n : Register.MinusZero;
  }

  private add(step: number, a: number, b: number): void {
    for (let n = this.from[step]; n <= this.to[step]; n++)
      this.emit(this.routine.origin[step] + n, this.registerOf(a, n), Register.One, this.registerOf(b, n), 1);
    this.release(a);
    this.release(b);
  }

  /** There is no addend if it is negative. */
  private multiplyAdd(step: number, product: number, addend: number): void {
    const { from, to } = this;
    const { origin } = this.routine;
    const a = this.steps[3 * product + 1];
    const b = this.steps[3 * product + 2];
    for (let n = from[step]; n <= to[step]; n++) {
      const first = Math.max(from[a], n - to[b]);
      const count = n > to[product] ? 0 : Math.min(to[a], n - from[b]) - first + 1;
      const c = this.registerOf(addend, n);
      if (count > 0) this.emit(origin[step] + n, origin[a] + first, origin[b] + n - first, c, count);
      else this.emit(origin[step] + n, Register.MinusZero, Register.One, c, 1);
    }
    this.release(a);
    this.release(b);
    if (addend >= 0) this.release(addend);
  }

  /** Each power of a · (1/a) but the zeroth vanishes. */
  private invert(step: number, a: number): void {
    const { from, to } = this;
    const out = this.routine.origin[step] + from[step];
    const leading = this.registerOf(a, from[a]);
    const last = to[step] - from[step];
    if (last >= 0) this.emit(out, leading, leading, leading, 0);
    if (last > 0) this.emit(Register.Scratch, out, Register.MinusOne, Register.MinusZero, 1);
    for (let n = 1; n <= last; n++) {
      this.emit(out + n, leading + 1, out + n - 1, Register.MinusZero, Math.min(n, to[a] - from[a]));
      this.emit(out + n, out + n, Register.Scratch, Register.MinusZero, 1);
    }
    this.release(a);
  }

  private call(step: number, name: Call[0]): void {
    const operands = operandsOfStep(this.program, step);
    if (this.to[step] >= this.from[step]) this.routine.calls.push({ at: this.size, step, name, operands });
    for (const operand of operands) this.release(operand);
  }
}

/** Without `powers`, each step is one number. */
export const routineOf = (program: Program, powers?: Powers): Routine =>
  new Compiler(program, powers).compile();
