/** Runs a program in Taylor arithmetic, at many points at once, so that one kernel serves every degree. */
import { FUNCTIONS, type MathematicalFunction } from "../../contract/functions.js";
import { Operation, operandsOfStep, usesOf, type Call, type Program } from "../../contract/program.js";
import { composed, constantLike, isConstant, power, product, type Taylor } from "../../contract/taylor.js";
import { LANES, ownMachine, type Machine } from "./machine.js";
import { routineOf, type Powers } from "./routine.js";

/**
 * A series at each of some points: rows[n][point] is the coefficient of the nth power, and a row that is a number is
 * the same at every point. Missing rows are zero. Leading nulls are zeros that may be divided by: the series' own
 * variable is [null, 1].
 */
export type Rows = (ArrayLike<number> | number | null)[];

/** No power is higher, and sums of two such still fit in 32 bits. */
const ENDLESS = 2 ** 24;

/** For each step, the lowest and the highest power that may be there. */
function possiblePowers(program: Program, inputs: Map<number, Rows>): Powers {
  const { steps } = program;
  const from = new Int32Array(steps.length / 3);
  const to = new Int32Array(from.length);
  for (let step = 0; step < from.length; step++) {
    const a = steps[3 * step + 1];
    const b = steps[3 * step + 2];
    switch (steps[3 * step]) {
      case Operation.Input:
        from[step] = Math.max(0, inputs.get(a)?.findIndex((row) => row !== null) ?? 0);
        to[step] = Math.max(0, (inputs.get(a)?.length ?? 0) - 1);
        break;
      case Operation.Add:
        from[step] = Math.min(from[a], from[b]);
        to[step] = Math.max(to[a], to[b]);
        break;
      case Operation.Multiply:
        from[step] = from[a] + from[b];
        to[step] = Math.min(to[a] + to[b], ENDLESS);
        break;
      case Operation.Reciprocal:
        from[step] = -from[a];
        to[step] = to[a] === from[a] ? -from[a] : ENDLESS;
        break;
      case Operation.Call:
        to[step] = operandsOfStep(program, step).every((operand) => to[operand] === 0) ? 0 : ENDLESS;
    }
  }
  return { from, to };
}

/**
 * Cuts each step off at the highest power that the results need. A correction that the variable multiplies is needed
 * to one order less, and a numerator that it divides to one more.
 */
function truncate(program: Program, { from, to }: Powers, degree: number): void {
  const { steps } = program;
  const needed = new Int32Array(from.length).fill(-ENDLESS);
  const need = (step: number, power: number): void => void (needed[step] = Math.max(needed[step], power));
  for (const result of program.results) need(result, degree);
  for (let step = from.length - 1; step >= 0; step--) {
    const last = (to[step] = Math.min(to[step], needed[step]));
    if (last < from[step]) continue;
    const operation = steps[3 * step];
    const a = steps[3 * step + 1];
    const b = steps[3 * step + 2];
    if (operation === Operation.Add || operation === Operation.Multiply) {
      need(a, operation === Operation.Add ? last : last - from[b]);
      need(b, operation === Operation.Add ? last : last - from[a]);
    } else if (operation === Operation.Reciprocal) need(a, last + 2 * from[a]);
    else for (const operand of operandsOfStep(program, step)) need(operand, last);
  }
}

/** A function of series. Its indices must be constant: no derivatives by them are known. */
export function applied(name: Call[0], [a, ...others]: Taylor[]): Taylor {
  if (name === "pow") {
    const [b] = others;
    return isConstant(b) ? power(a, b[0]) : applied("exp", [product(b, applied("log", [a]))]);
  }
  const f: MathematicalFunction = FUNCTIONS[name];
  const indices = others.map((index) => (isConstant(index) ? index[0] : NaN));
  if (isConstant(a)) return constantLike(a, f.real(a[0], indices));
  return composed(f.taylor(a[0], a.length - 1, indices), a);
}

/** Only the inputs that a result depends on are asked for, since some are dear. */
function inputsOf(program: Program, inputAt: (slot: number) => Rows): Map<number, Rows> {
  const { steps } = program;
  const uses = usesOf(program);
  const inputs = new Map<number, Rows>();
  for (let step = 0; step < uses.length; step++)
    if (uses[step] > 0 && steps[3 * step] === Operation.Input)
      inputs.set(steps[3 * step + 1], inputAt(steps[3 * step + 1]));
  return inputs;
}

/** The results to the given degree, as results[i][power][point]. */
export function inTaylorSeries(
  program: Program,
  degree: number,
  points: number,
  inputAt: (slot: number) => Rows,
  machine: Machine = ownMachine(),
): Float64Array[][] {
  const inputs = inputsOf(program, inputAt);
  const powers = possiblePowers(program, inputs);
  truncate(program, powers, degree);
  const { from, to } = powers;
  const routine = routineOf(program, powers);
  const width = points === 1 ? 1 : LANES;
  const { base, run } = machine.place(routine, { width, isComplex: false }, false);
  const { data } = machine;
  const placeOf = (step: number, n: number): number => base + (routine.origin[step] + n) * width;

  const load = (step: number, rows: Rows, first: number, count: number): void => {
    for (let n = from[step]; n <= to[step]; n++) {
      const [row, at] = [rows[n] ?? 0, placeOf(step, n)];
      if (typeof row === "number") data.fill(row, at, at + count);
      else for (let lane = 0; lane < count; lane++) data[at + lane] = row[first + lane];
    }
  };
  const apply = (name: Call[0], step: number, operands: number[], lane: number): void => {
    const series = operands.map((operand) => {
      const coefficients = [];
      for (let n = 0; n <= to[step]; n++)
        coefficients.push(n >= from[operand] && n <= to[operand] ? data[placeOf(operand, n) + lane] : 0);
      return coefficients;
    });
    applied(name, series).forEach((value, n) => (data[placeOf(step, n) + lane] = value));
  };

  const results = program.results.map(() =>
    Array.from({ length: degree + 1 }, () => new Float64Array(points)),
  );
  for (let first = 0; first < points; first += width) {
    const count = Math.min(width, points - first);
    for (const { step, slot } of routine.inputs) load(step, inputs.get(slot) as Rows, first, count);
    let done = 0;
    for (const { at, step, name, operands } of routine.calls) {
      run(done, (done = at));
      for (let lane = 0; lane < count; lane++) apply(name, step, operands, lane);
    }
    run(done, routine.code.length);
    program.results.forEach((step, i) => {
      for (let n = Math.max(from[step], 0); n <= Math.min(to[step], degree); n++)
        for (let lane = 0, at = placeOf(step, n); lane < count; lane++)
          results[i][n][first + lane] = data[at + lane] + 0;
    });
  }
  return results;
}
