/** Runs a program in real or in complex arithmetic, at one point or at many. */
import { generalPower } from "../../contract/complex-functions.js";
import { complex } from "../../contract/complex.js";
import { FUNCTIONS, type MathematicalFunction } from "../../contract/functions.js";
import type { Call, Program } from "../../contract/program.js";
import { LANES, ownMachine, type Frame, type Machine, type Shape } from "./machine.js";
import { routineOf, type Routine } from "./routine.js";

/** Applies a function at one point: `at` is where that point's number is in register 0. */
type Apply = (data: Float64Array, at: number) => void;

/** `out` and the operands are distances from register 0. */
function realCall(name: Call[0], out: number, [x, ...others]: number[]): Apply {
  if (name === "pow") return (data, at) => void (data[at + out] = data[at + x] ** data[at + others[0]]);
  const { real }: MathematicalFunction = FUNCTIONS[name];
  const indices = others.map(() => NaN);
  return (data, at) => {
    for (let k = 0; k < others.length; k++) indices[k] = data[at + others[k]];
    data[at + out] = real(data[at + x], indices);
  };
}

function complexCall(name: Call[0], out: number, [x, ...others]: number[]): Apply {
  return (data, at) => {
    // The negative real axis belongs to the upper side of a cut, whatever sign rounding has left on its zero.
    const z = complex(data[at + x], data[at + x + 1] + 0);
    const indices = others.map((index) => data[at + index]);
    const { re, im } =
      name === "pow"
        ? generalPower(z, complex(indices[0], data[at + others[0] + 1]))
        : (FUNCTIONS[name] as MathematicalFunction).complex(z, indices);
    data[at + out] = re;
    data[at + out + 1] = im;
  };
}

/** A routine with registers of one shape. */
class Runner {
  private frame?: Frame;
  /** Pairs of a place among a point's inputs or results, and a distance from register 0. */
  private readonly loads: Int32Array;
  private readonly stores: Int32Array;
  private readonly calls: { at: number; apply: Apply }[];
  private readonly parts: number;

  constructor(
    private readonly machine: Machine,
    private readonly routine: Routine,
    private readonly shape: Shape,
    results: number[],
  ) {
    const parts = (this.parts = shape.isComplex ? 2 : 1);
    const distance = (step: number): number => routine.origin[step] * shape.width;
    const pairs = (steps: number[], placeOf: (i: number) => number): Int32Array => {
      const list = new Int32Array(2 * parts * steps.length);
      for (let i = 0, at = 0; i < steps.length; i++) {
        for (let part = 0; part < parts; part++) {
          list[at++] = parts * placeOf(i) + part;
          list[at++] = distance(steps[i]) + part;
        }
      }
      return list;
    };
    const { inputs, calls } = routine;
    this.loads = pairs(
      inputs.map(({ step }) => step),
      (i) => inputs[i].slot,
    );
    this.stores = pairs(results, (i) => i);
    this.calls = calls.map(({ at, step, name, operands }) => ({
      at,
      apply: (shape.isComplex ? complexCall : realCall)(name, distance(step), operands.map(distance)),
    }));
  }

  /** For the points from `first` to before `end`, which one register can hold. */
  run(
    inputs: Float64Array,
    out: Float64Array,
    first: number,
    end: number,
    inStep: number,
    outStep: number,
  ): void {
    const { machine, loads, stores, calls, parts } = this;
    if (this.frame?.epoch !== machine.epoch) this.frame = machine.place(this.routine, this.shape);
    const { base, run } = this.frame;
    const { data } = machine;
    const top = base + parts * (end - first);
    for (let at = base, from = first * inStep; at < top; at += parts, from += inStep)
      for (let i = 0; i < loads.length; i += 2) data[at + loads[i + 1]] = inputs[from + loads[i]];
    let done = 0;
    for (let i = 0; i < calls.length; i++) {
      run(done, (done = calls[i].at));
      for (let at = base; at < top; at += parts) calls[i].apply(data, at);
    }
    run(done, this.routine.code.length);
    for (let at = base, to = first * outStep; at < top; at += parts, to += outStep)
      for (let i = 0; i < stores.length; i += 2) out[to + stores[i]] = data[at + stores[i + 1]];
  }
}

/**
 * Writes the results at `count` points to `out`. Each array holds one point after another, in equal shares; a complex
 * number is its real and its imaginary part. Many points at once take a quarter of the time each, or less.
 */
export type Evaluator = (inputs: Float64Array, out: Float64Array, count?: number) => void;

function evaluator(program: Program, isComplex: boolean, machine?: Machine): Evaluator {
  const parts = isComplex ? 2 : 1;
  let routine: Routine | undefined;
  let narrow: Runner | undefined;
  let wide: Runner | undefined;
  const runner = (width: number): Runner =>
    new Runner(
      machine ?? ownMachine(),
      (routine ??= routineOf(program)),
      { width, isComplex },
      program.results,
    );
  return (inputs, out, count = 1) => {
    if (count === 1) return (narrow ??= runner(parts)).run(inputs, out, 0, 1, 0, 0);
    wide ??= runner(LANES);
    for (let first = 0; first < count; first += LANES / parts)
      wide.run(
        inputs,
        out,
        first,
        Math.min(first + LANES / parts, count),
        inputs.length / count,
        out.length / count,
      );
  };
}

/** It is compiled at its first call, so keep it. */
export const inReals = (program: Program, machine?: Machine): Evaluator => evaluator(program, false, machine);

/** Likewise. Powers and functions take their principal branches. */
export const inComplexNumbers = (program: Program, machine?: Machine): Evaluator =>
  evaluator(program, true, machine);
