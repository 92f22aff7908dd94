/** Runs a program in Taylor arithmetic, at many points at once, so that one kernel serves every degree. */
import { complex } from "../../contract/complex.js";
import { Operation, operandsOfStep, usesOf, type Call, type Program } from "../../contract/program.js";
import { applied, appliedToComplex } from "./function-series.js";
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

/** Gives the results to the given degree, as results[i][power][point]. */
type InSeries = (
  program: Program,
  degree: number,
  points: number,
  inputAt: (slot: number) => Rows,
  machine?: Machine,
) => Float64Array[][];

/** A coefficient is `parts` numbers. */
const inSeriesOf =
  (parts: 1 | 2): InSeries =>
  (program, degree, points, inputAt, machine = ownMachine()) => {
    const inputs = inputsOf(program, inputAt);
    const powers = possiblePowers(program, inputs);
    truncate(program, powers, degree);
    const { from, to } = powers;
    const routine = routineOf(program, powers);
    const width = points === 1 ? parts : LANES;
    const { base, run } = machine.place(routine, { width, isComplex: parts === 2 }, false);
    const { data } = machine;
    const placeOf = (step: number, n: number): number => base + (routine.origin[step] + n) * width;

    const load = (step: number, rows: Rows, first: number, count: number): void => {
      for (let n = from[step]; n <= to[step]; n++) {
        const row = rows[n] ?? 0;
        for (let i = 0, at = placeOf(step, n); i < count; i++)
          data[at + i] = typeof row !== "number" ? row[first + i] : i % parts === 0 ? row : 0;
      }
    };
    const seriesOf = (step: number, last: number, i: number): number[] => {
      const coefficients = [];
      for (let n = 0; n <= last; n++)
        coefficients.push(n >= from[step] && n <= to[step] ? data[placeOf(step, n) + i] : 0);
      return coefficients;
    };
    const apply = (name: Call[0], step: number, operands: number[], i: number): void => {
      const reals = operands.map((operand) => seriesOf(operand, to[step], i));
      if (parts === 1)
        return applied(name, reals).forEach((value, n) => (data[placeOf(step, n) + i] = value));
      const series = operands.map((operand, k) =>
        seriesOf(operand, to[step], i + 1).map((im, n) => complex(reals[k][n], im)),
      );
      appliedToComplex(name, series).forEach(({ re, im }, n) => data.set([re, im], placeOf(step, n) + i));
    };
    const store = (step: number, rows: Float64Array[], first: number, count: number): void => {
      for (let n = Math.max(from[step], 0); n <= Math.min(to[step], degree); n++)
        for (let i = 0, at = placeOf(step, n); i < count; i++) rows[n][first + i] = data[at + i] + 0;
    };

    const length = parts * points;
    const results = program.results.map(() =>
      Array.from({ length: degree + 1 }, () => new Float64Array(length)),
    );
    for (let first = 0; first < length; first += width) {
      const count = Math.min(width, length - first);
      for (const { step, slot } of routine.inputs) load(step, inputs.get(slot) as Rows, first, count);
      let done = 0;
      for (const { at, step, name, operands } of routine.calls) {
        run(done, (done = at));
        for (let i = 0; i < count; i += parts) apply(name, step, operands, i);
      }
      run(done, routine.code.length);
      program.results.forEach((step, i) => store(step, results[i], first, count));
    }
    return results;
  };

export const inTaylorSeries = inSeriesOf(1);

/** A row holds the real and the imaginary part at each point in turn, unless it is one real number. */
export const inComplexTaylorSeries = inSeriesOf(2);
