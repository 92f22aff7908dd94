/** Runs a program in Taylor arithmetic, at many points at once, so that one kernel serves every degree. */
import {
  isLeaf,
  type ElementaryFunction,
  type Leaf,
  type Program,
  type Step,
} from "../../../contract/series.js";
import { applied, power } from "./taylor.js";

/** A series at each of some points: rows[n][point] is the coefficient of the nth power. Missing rows are zero. */
export type Rows = ArrayLike<number>[];

/** Enough points to hide the cost of decoding a step, and few enough for the live values to stay in the cache. */
const BATCH = 64;

const NO_ROWS: Rows = [];

const operandsOf = (step: Step): number[] =>
  isLeaf(step) || step[0] === "number" || step[0] === "expanded" ? [] : (step.slice(1) as number[]);

/** For each step, the lowest and the highest power that may be there. */
function possiblePowers(steps: Step[], leaves: Rows[]): [lowest: number[], highest: number[]] {
  const lowest: number[] = [];
  const highest: number[] = [];
  const rangeOf = (step: Step, i: number): [number, number] => {
    if (isLeaf(step)) return [0, leaves[i].length - 1];
    const [a, b] = operandsOf(step);
    switch (step[0]) {
      case "number":
        return [0, 0];
      case "expanded":
        return [1, 1];
      case "add":
        return [Math.min(lowest[a], lowest[b]), Math.max(highest[a], highest[b])];
      case "mul":
        return [lowest[a] + lowest[b], highest[a] + highest[b]];
      case "reciprocal":
        return [-lowest[a], highest[a] === lowest[a] ? -lowest[a] : Infinity];
      default:
        return [0, operandsOf(step).every((operand) => highest[operand] === 0) ? 0 : Infinity];
    }
  };
  steps.forEach((step, i) => ([lowest[i], highest[i]] = rangeOf(step, i)));
  return [lowest, highest];
}

/**
 * For each step, the highest power that the results need. A correction that the parameter multiplies is needed to
 * one order less, and a numerator that it divides to one more.
 */
function neededPowers({ steps, results }: Program, degree: number, lowest: number[]): number[] {
  const needed = steps.map(() => -Infinity);
  for (const result of results) needed[result] = degree;
  for (let i = steps.length - 1; i >= 0; i--) {
    if (needed[i] < lowest[i]) continue;
    const [operation] = steps[i];
    const operands = operandsOf(steps[i]);
    operands.forEach((operand, which) => {
      const slack =
        operation === "mul"
          ? lowest[operands[1 - which]]
          : operation === "reciprocal"
            ? -2 * lowest[operand]
            : 0;
      needed[operand] = Math.max(needed[operand], needed[i] - slack);
    });
  }
  return needed;
}

class Machine {
  /** The powers that each step computes. */
  private readonly from: number[];
  private readonly to: number[];
  /** Power n of step i is at memory[origin[i] + n · lanes + lane]. */
  private readonly origin: number[] = [];
  private readonly memory: Float64Array;

  constructor(
    private readonly program: Program,
    degree: number,
    private readonly leaves: Rows[],
    private readonly lanes: number,
  ) {
    const [lowest, highest] = possiblePowers(program.steps, leaves);
    this.from = lowest;
    this.to = neededPowers(program, degree, lowest).map((needed, i) => Math.min(needed, highest[i]));
    this.memory = new Float64Array(this.allocate());
  }

  /** A step's memory is reused after its last use. Returns the size of the whole. */
  private allocate(): number {
    const { from, to, lanes, origin } = this;
    const { steps, results } = this.program;
    const lastUse = steps.map(() => -1);
    steps.forEach((step, i) => operandsOf(step).forEach((operand) => (lastUse[operand] = i)));
    for (const result of results) lastUse[result] = Infinity;
    const countOf = (i: number): number => Math.max(0, to[i] - from[i] + 1);
    const vacant: number[][] = [];
    let size = 0;
    steps.forEach((step, i) => {
      const reused = vacant[countOf(i)]?.pop();
      origin[i] = (reused ?? size) - from[i] * lanes;
      if (reused === undefined) size += countOf(i) * lanes;
      for (const operand of operandsOf(step)) {
        if (lastUse[operand] !== i) continue;
        (vacant[countOf(operand)] ??= []).push(origin[operand] + from[operand] * lanes);
        lastUse[operand] = -1;
      }
    });
    return size;
  }

  coefficient(step: number, n: number, lane: number): number {
    const isKept = n >= this.from[step] && n <= this.to[step];
    return isKept ? this.memory[this.origin[step] + n * this.lanes + lane] : 0;
  }

  /** Runs every step for `count` points, from `first` on. */
  run(first: number, count: number): void {
    const { from, to, origin, lanes, memory } = this;
    const { steps } = this.program;
    for (let i = 0; i < steps.length; i++) {
      if (to[i] < from[i]) continue;
      const step = steps[i];
      const start = origin[i] + from[i] * lanes;
      if (step[0] === "mul") this.multiply(i, step[1], step[2]);
      else if (step[0] === "add") this.add(i, step[1], step[2]);
      else if (step[0] === "reciprocal") this.invert(i, step[1]);
      else if (step[0] === "number") memory.fill(step[1], start, start + lanes);
      else if (step[0] === "expanded") memory.fill(1, start, start + lanes);
      else if (isLeaf(step)) this.load(i, first, count);
      else this.applyFunction(i, step[0], count);
    }
  }

  private load(i: number, first: number, count: number): void {
    for (let n = 0; n <= this.to[i]; n++) {
      const row = this.leaves[i][n];
      const out = this.origin[i] + n * this.lanes;
      for (let lane = 0; lane < count; lane++) this.memory[out + lane] = row[first + lane];
    }
  }

  private add(i: number, a: number, b: number): void {
    const { from, to, origin, lanes, memory } = this;
    for (let n = from[i]; n <= to[i]; n++) {
      const out = origin[i] + n * lanes;
      const left = origin[a] + n * lanes;
      const right = origin[b] + n * lanes;
      const hasLeft = n >= from[a] && n <= to[a];
      const hasRight = n >= from[b] && n <= to[b];
      if (hasLeft && hasRight)
        for (let l = 0; l < lanes; l++) memory[out + l] = memory[left + l] + memory[right + l];
      else if (hasLeft) memory.copyWithin(out, left, left + lanes);
      else if (hasRight) memory.copyWithin(out, right, right + lanes);
      else memory.fill(0, out, out + lanes);
    }
  }

  /** Writes Σ a_k b_{n−k}, over k from `first` to `last`, at `out`. */
  private convolve(out: number, a: number, b: number, n: number, first: number, last: number): void {
    const { origin, lanes, memory } = this;
    if (first > last) memory.fill(0, out, out + lanes);
    for (let k = first; k <= last; k++) {
      const left = origin[a] + k * lanes;
      const right = origin[b] + (n - k) * lanes;
      if (k === first) for (let l = 0; l < lanes; l++) memory[out + l] = memory[left + l] * memory[right + l];
      else for (let l = 0; l < lanes; l++) memory[out + l] += memory[left + l] * memory[right + l];
    }
  }

  private multiply(i: number, a: number, b: number): void {
    const { from, to, origin, lanes } = this;
    for (let n = from[i]; n <= to[i]; n++)
      this.convolve(
        origin[i] + n * lanes,
        a,
        b,
        n,
        Math.max(from[a], n - to[b]),
        Math.min(to[a], n - from[b]),
      );
  }

  /** Each power of a · (1/a) but the zeroth vanishes. */
  private invert(i: number, a: number): void {
    const { from, to, origin, lanes, memory } = this;
    const leading = origin[a] + from[a] * lanes;
    for (let n = 0; from[i] + n <= to[i]; n++) {
      const out = origin[i] + (from[i] + n) * lanes;
      if (n === 0) memory.fill(-1, out, out + lanes);
      else this.convolve(out, a, i, n, from[a] + 1, Math.min(to[a], from[a] + n));
      for (let l = 0; l < lanes; l++) memory[out + l] /= -memory[leading + l];
    }
  }

  /** Functions are few in a program, so they go point by point. */
  private applyFunction(i: number, name: "pow" | ElementaryFunction, count: number): void {
    const operands = operandsOf(this.program.steps[i]);
    const powers = Array.from({ length: this.to[i] + 1 }, (_, n) => n);
    for (let lane = 0; lane < count; lane++) {
      const [a, b] = operands.map((operand) => powers.map((n) => this.coefficient(operand, n, lane)));
      const result = name === "pow" ? power(a, b) : applied(name, a);
      for (const n of powers) this.memory[this.origin[i] + n * this.lanes + lane] = result[n];
    }
  }
}

/** Only the leaves that a result depends on are asked for, since a reading is dear. */
function leavesOf({ steps, results }: Program, leafAt: (leaf: Leaf) => Rows): Rows[] {
  const isUsed = new Uint8Array(steps.length);
  for (const result of results) isUsed[result] = 1;
  for (let i = steps.length - 1; i >= 0; i--)
    if (isUsed[i]) for (const operand of operandsOf(steps[i])) isUsed[operand] = 1;
  return steps.map((step, i) => (isUsed[i] && isLeaf(step) ? leafAt(step) : NO_ROWS));
}

/** Each result of the program to the given degree, at the points where `leafAt` gives its leaves. */
export function interpret(
  program: Program,
  degree: number,
  points: number,
  leafAt: (leaf: Leaf) => Rows,
): Float64Array[][] {
  const lanes = Math.ceil(points / Math.ceil(points / BATCH));
  const machine = new Machine(program, degree, leavesOf(program, leafAt), lanes);
  const results = program.results.map(() =>
    Array.from({ length: degree + 1 }, () => new Float64Array(points)),
  );
  for (let first = 0; first < points; first += lanes) {
    const count = Math.min(lanes, points - first);
    machine.run(first, count);
    program.results.forEach((step, i) =>
      results[i].forEach((row, n) => {
        for (let lane = 0; lane < count; lane++) row[first + lane] = machine.coefficient(step, n, lane);
      }),
    );
  }
  return results;
}
