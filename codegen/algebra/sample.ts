/** Decides identities numerically, at seeded random points. */
import { FUNCTIONS } from "../../contract/functions.js";
import { seededRandom } from "../../contract/random.js";
import { ZERO, type Expr, type Variable } from "./expression.js";
import { bottomUp, derivativeOrder } from "./traverse.js";

export const SAMPLES = 8;

const noiseFor = (id: number, sample: number): number => {
  const random = seededRandom(Math.imul(id * SAMPLES + sample + 1, 0x9e3779b1) >>> 8);
  random();
  return random();
};

/**
 * The value of a variable at a sample point. Later samples have gentler gradients and parameters near
 * their defaults, so that a square root like Born and Infeld's is real at some of them.
 */
export function sampleValue(v: Variable, sample: number): number {
  const random = noiseFor(v.id, sample);
  const isGentle = sample >= SAMPLES / 2;
  if (v.meaning.kind === "constant") return (0.6 + 0.6 * random) * ((isGentle && v.meaning.typical) || 1);
  if (derivativeOrder(v) === 0) return (0.3 + 0.6 * random) * (sample === SAMPLES - 1 ? 0.3 : 1);
  return (random - 0.5) * (isGentle ? 0.2 ** (sample - SAMPLES / 2 + 1) : 1);
}

/** Evaluates expressions at one point; `disturb` may alter the result of each operation. */
export function evaluator(
  valueOf: (v: Variable) => number,
  disturb: (value: number, e: Expr) => number = (value) => value,
): (e: Expr) => number {
  return bottomUp<number>((e, at) => {
    switch (e.op) {
      case "number":
        return e.value;
      case "variable":
        return disturb(valueOf(e), e);
      case "add":
        return disturb(at(e.a) + at(e.b), e);
      case "mul":
        return disturb(at(e.a) * at(e.b), e);
      case "pow":
        return disturb(at(e.a) ** at(e.b), e);
      case "call":
        return disturb(FUNCTIONS[e.name].real(at(e.a), e.indices.map(at)), e);
    }
  });
}

/** Far above rounding, and small enough that its effect is linear. */
const DISTURBANCE = 1e-8;
/** Rounding leaves some 1e-15 of the terms that cancel, even over thousands of operations. */
const CANCELLED = 1e-12;

/**
 * The size of `e` at a point, relative to the size of the terms that cancel in it. That is measured by how
 * far `e` moves when every operation is disturbed a little, so no scale needs to be known.
 */
export function relativeSize(e: Expr, valueOf: (v: Variable) => number): number {
  const exact = evaluator(valueOf)(e);
  if (exact === 0) return 0;
  const shifts = [0, 1, 2].map((trial) => {
    const disturbed = evaluator(
      valueOf,
      (value, node) => value * (1 + DISTURBANCE * (noiseFor(node.id, trial) - 0.5)),
    );
    return Math.abs(disturbed(e) - exact);
  });
  return (DISTURBANCE * Math.abs(exact)) / Math.max(...shifts);
}

/** Whether `e` vanishes for all values of its variables. One that is nowhere real does not. */
export function isIdenticallyZero(e: Expr, valueAt = sampleValue): boolean {
  if (e.op === "number") return e === ZERO;
  let isRealSomewhere = false;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const size = relativeSize(e, (v) => valueAt(v, sample));
    if (size > CANCELLED) return false;
    isRealSomewhere ||= !Number.isNaN(size);
  }
  return isRealSomewhere;
}
