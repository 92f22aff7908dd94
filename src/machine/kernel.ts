/** Makes a kernel's functions from its data, and runs any kernel's functions at many points. */
import type { Differentiable, Evaluate, Kernel, Linearise, Quantities } from "../../contract/kernel.js";
import { isPart, type KernelData, type PartData } from "../../contract/kernel-data.js";
import type { Program } from "../../contract/program.js";
import { inReals, type Evaluator } from "./evaluate.js";
import { LANES } from "./machine.js";

/** Gives the input at a point. It may return the same array each time. */
export type InputAt = (point: number) => Float64Array;

class CompiledFunction {
  private readonly evaluate: Evaluator;
  private inputs?: Float64Array;
  private results?: Float64Array;

  constructor(
    readonly program: Program,
    private readonly rows: number,
    private readonly entries: number[],
  ) {
    this.evaluate = inReals(program);
  }

  atOne(input: Float64Array, out: Float64Array, jacobian: Float64Array): void {
    if (this.entries.length === 0) return this.evaluate(input, out);
    this.evaluate(input, (this.results ??= new Float64Array(LANES * this.program.results.length)));
    this.scatter(this.results, 0, out, jacobian);
  }

  atEach(
    count: number,
    inputAt: InputAt,
    take: TakeLinearised,
    out: Float64Array,
    jacobian: Float64Array,
  ): void {
    const { length } = this.program.results;
    const { length: width } = inputAt(0);
    // They are lent, since `inputAt` and `take` may call this very function.
    const { inputs = new Float64Array(LANES * width), results = new Float64Array(LANES * length) } = this;
    this.inputs = this.results = undefined;
    for (let first = 0; first < count; first += LANES) {
      const lanes = Math.min(LANES, count - first);
      for (let lane = 0; lane < lanes; lane++) inputs.set(inputAt(first + lane), lane * width);
      if (lanes === LANES) this.evaluate(inputs, results, lanes);
      else this.evaluate(inputs.subarray(0, lanes * width), results.subarray(0, lanes * length), lanes);
      for (let lane = 0; lane < lanes; lane++) {
        this.scatter(results, lane * length, out, jacobian);
        take(first + lane, out, jacobian);
      }
    }
    this.inputs = inputs;
    this.results = results;
  }

  private scatter(results: Float64Array, from: number, out: Float64Array, jacobian: Float64Array): void {
    const { rows, entries } = this;
    for (let i = 0; i < rows; i++) out[i] = results[from + i];
    for (let k = 0; k < entries.length; k++) jacobian[entries[k]] = results[from + rows + k];
  }
}

/** By the function and not by the part, so that a copy of a part with other functions is not mistaken for it. */
const compiled = new WeakMap<Evaluate | Linearise, CompiledFunction>();

function linkPart({ names, program: whole, entries, probes }: PartData): Quantities | Differentiable {
  const program = { ...whole, results: whole.results.slice(0, names.length) };
  const ofValues = new CompiledFunction(program, names.length, []);
  const value: Evaluate = (input, out) => ofValues.atOne(input, out, out);
  compiled.set(value, ofValues);
  if (!entries || !probes) return { names, value };
  const ofAll = new CompiledFunction(whole, names.length, entries);
  const linearise: Linearise = (input, out, jacobian) => ofAll.atOne(input, out, jacobian);
  compiled.set(linearise, ofAll);
  return { names, value, linearise, probes };
}

/** Nothing is compiled before it is first called. */
export function link(data: KernelData): Kernel {
  const linked = (value: unknown): unknown => {
    if (isPart(value)) return linkPart(value);
    if (typeof value !== "object" || value === null || "steps" in value) return value;
    if (Array.isArray(value)) return value.map(linked);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, linked(item)]));
  };
  return linked(data) as Kernel;
}

/** The program of a part's values, for another arithmetic. A committed TypeScript module has none. */
export const programOfPart = (part: Quantities): Program | undefined => compiled.get(part.value)?.program;

/** The arrays are written again for the next point. */
type TakeLinearised = (point: number, out: Float64Array, jacobian: Float64Array) => void;

/** Hands the values at each of `count` points to `take`, in order, though it may first ask for several inputs. */
export function valuesAtEach(
  part: Quantities,
  count: number,
  inputAt: InputAt,
  take: (point: number, out: Float64Array) => void,
): void {
  const own = compiled.get(part.value);
  const out = new Float64Array(part.names.length);
  if (own && count > 1) return own.atEach(count, inputAt, take, out, out);
  for (let point = 0; point < count; point++) {
    part.value(inputAt(point), out);
    take(point, out);
  }
}

/** Likewise, with the Jacobian. */
export function lineariseAtEach(
  part: Differentiable,
  count: number,
  inputAt: InputAt,
  take: TakeLinearised,
): void {
  if (count === 0) return;
  const own = compiled.get(part.linearise);
  const out = new Float64Array(part.names.length);
  const jacobian = new Float64Array(out.length * inputAt(0).length);
  if (own && count > 1) return own.atEach(count, inputAt, take, out, jacobian);
  for (let point = 0; point < count; point++) {
    part.linearise(inputAt(point), out, jacobian);
    take(point, out, jacobian);
  }
}
