/** Runs the programs of a perturbation kernel, in complex arithmetic. */
import { OPERATIONS, type Program } from "../../../../contract/perturbation.js";
import { complex } from "../../../../contract/complex.js";
import { COMPLEX_FUNCTIONS, generalPower } from "./complex-functions.js";

const [NUMBER, INPUT, UNIT, ADD, MULTIPLY, WHOLE_POWER, POWER] = (
  ["number", "input", "i", "add", "mul", "power", "pow"] as const
).map((name) => OPERATIONS.indexOf(name));

/** The steps as whole numbers, and room for their values, in which the constants already stand. */
const prepared = new WeakMap<Program, { code: Int32Array; values: Float64Array }>();

function prepare(program: Program): { code: Int32Array; values: Float64Array } {
  const { steps } = program;
  const values = new Float64Array((2 * steps.length) / 3);
  for (let step = 0; 3 * step < steps.length; step++) {
    if (steps[3 * step] === NUMBER) values[2 * step] = steps[3 * step + 1];
    if (steps[3 * step] === UNIT) values[2 * step + 1] = 1;
  }
  const ready = { code: Int32Array.from(steps), values };
  prepared.set(program, ready);
  return ready;
}

const sliced = new WeakMap<Program, Map<string, Program>>();

/** The program with only the steps that some of its results need, and with those results alone. */
export function slice(program: Program, wanted: number[]): Program {
  const slices = sliced.get(program) ?? new Map<string, Program>();
  sliced.set(program, slices);
  const key = wanted.join();
  const known = slices.get(key);
  if (known) return known;

  const { steps } = program;
  const operandsOf = (step: number): number => {
    const operation = steps[3 * step];
    if (operation === NUMBER || operation === INPUT || operation === UNIT) return 0;
    return operation === ADD || operation === MULTIPLY || operation === POWER ? 2 : 1;
  };
  const isNeeded = new Uint8Array(steps.length / 3);
  for (const i of wanted) isNeeded[program.results[i]] = 1;
  for (let step = isNeeded.length - 1; step >= 0; step--)
    for (let k = isNeeded[step] && operandsOf(step); k > 0; k--) isNeeded[steps[3 * step + k]] = 1;

  const places = new Int32Array(isNeeded.length);
  const kept: number[] = [];
  for (let step = 0; step < isNeeded.length; step++) {
    if (!isNeeded[step]) continue;
    places[step] = kept.length / 3;
    const operands = operandsOf(step);
    const [a, b] = [steps[3 * step + 1], steps[3 * step + 2]];
    kept.push(steps[3 * step], operands > 0 ? places[a] : a, operands > 1 ? places[b] : b);
  }
  const part = { steps: kept, results: wanted.map((i) => places[program.results[i]]) };
  slices.set(key, part);
  return part;
}

/** The input and the results hold real and imaginary parts in turn. */
export function run(program: Program, input: Float64Array): Float64Array {
  const { code, values } = prepared.get(program) ?? prepare(program);
  for (let at = 0, to = 0; at < code.length; at += 3, to += 2) {
    const operation = code[at];
    const a = 2 * code[at + 1];
    const b = 2 * code[at + 2];
    if (operation === MULTIPLY) {
      values[to] = values[a] * values[b] - values[a + 1] * values[b + 1];
      values[to + 1] = values[a] * values[b + 1] + values[a + 1] * values[b];
    } else if (operation === ADD) {
      values[to] = values[a] + values[b];
      values[to + 1] = values[a + 1] + values[b + 1];
    } else if (operation === INPUT) {
      values[to] = input[a];
      values[to + 1] = input[a + 1];
    } else if (operation === WHOLE_POWER) raise(values, a, code[at + 2], to);
    else if (operation !== NUMBER && operation !== UNIT) applyFunction(values, operation, a, b, to);
  }
  const results = new Float64Array(2 * program.results.length);
  for (let i = 0; i < program.results.length; i++) {
    results[2 * i] = values[2 * program.results[i]];
    results[2 * i + 1] = values[2 * program.results[i] + 1];
  }
  return results;
}

/** By repeated squaring. */
function raise(values: Float64Array, from: number, exponent: number, to: number): void {
  let baseRe = values[from];
  let baseIm = values[from + 1];
  if (exponent < 0) {
    const squared = baseRe * baseRe + baseIm * baseIm;
    baseRe /= squared;
    baseIm /= -squared;
  }
  let re = 1;
  let im = 0;
  for (let left = Math.abs(exponent); left > 0; left >>= 1) {
    if (left & 1) {
      const product = re * baseRe - im * baseIm;
      im = re * baseIm + im * baseRe;
      re = product;
    }
    const square = baseRe * baseRe - baseIm * baseIm;
    baseIm *= 2 * baseRe;
    baseRe = square;
  }
  values[to] = re;
  values[to + 1] = im;
}

function applyFunction(values: Float64Array, operation: number, a: number, b: number, to: number): void {
  const operand = complex(values[a], values[a + 1]);
  const { re, im } =
    operation === POWER
      ? generalPower(operand, complex(values[b], values[b + 1]))
      : COMPLEX_FUNCTIONS[OPERATIONS[operation]](operand);
  values[to] = re;
  values[to + 1] = im;
}
