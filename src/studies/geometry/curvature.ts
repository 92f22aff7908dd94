/** The curvature at a point, from the formulas of contract/curvature.ts, which are recorded once as a program. */
import { curvatureOf, type Arithmetic } from "../../../contract/curvature.js";
import { JET_ORDERS } from "../../../contract/kernel.js";
import { COMPONENTS, componentsOf, jetIn } from "../../../contract/metric.js";
import { Operation, type Program } from "../../../contract/program.js";
import { inReals, type Evaluator } from "../../machine/evaluate.js";
import type { Metric } from "./geometry.js";

/** For an observer without angular momentum. A circular metric couples only t with φ, and x with θ. */
export interface Curvature {
  /** g^aa and G^a_a, for each of t, x, θ and φ. */
  inverse: number[];
  einstein: number[];
  /** G^t_φ G^φ_t and G^x_θ G^θ_x. */
  couplings: number[];
  kretschmann: number;
}

const INPUTS = COMPONENTS.length * JET_ORDERS.length;

function recorded(): Program {
  const program: Program = { steps: [], numbers: [], calls: [], results: [] };
  const known = new Map<string, number>();
  const step = (operation: Operation, a: number, b = 0): number => {
    const key = `${operation} ${a} ${b}`;
    if (!known.has(key)) known.set(key, program.steps.push(operation, a, b) / 3 - 1);
    return known.get(key) as number;
  };
  const number = (value: number): number =>
    step(
      Operation.Number,
      program.numbers.includes(value) ? program.numbers.indexOf(value) : program.numbers.push(value) - 1,
    );
  const [zero, one] = [number(0), number(1)];
  const arithmetic: Arithmetic<number> = {
    number,
    add: (a, b) => (a === zero ? b : b === zero ? a : step(Operation.Add, a, b)),
    mul: (a, b) => (a === zero || b === zero ? zero : a === one ? b : step(Operation.Multiply, a, b)),
    inverse: (a) => step(Operation.Reciprocal, a),
  };
  const inputs = Array.from({ length: INPUTS }, (_, slot) => step(Operation.Input, slot));
  const { inverse, einstein, kretschmann } = curvatureOf(
    componentsOf((i) => jetIn(inputs, i * JET_ORDERS.length)),
    arithmetic,
  );
  const mixed = (a: number, b = a): number => arithmetic.mul(inverse[a], einstein(a, b));
  const couplings = [arithmetic.mul(mixed(0, 3), mixed(3, 0)), arithmetic.mul(mixed(1, 2), mixed(2, 1))];
  return { ...program, results: [...inverse, ...inverse.map((_, a) => mixed(a)), ...couplings, kretschmann] };
}

let evaluate: Evaluator | undefined;
const [input, out] = [new Float64Array(INPUTS), new Float64Array(11)];

export function curvatureAt(metric: Metric): Curvature {
  COMPONENTS.forEach((name, i) => input.set(Object.values(metric[name]), i * JET_ORDERS.length));
  (evaluate ??= inReals(recorded()))(input, out);
  return {
    inverse: [out[0], out[1], out[2], out[3]],
    einstein: [out[4], out[5], out[6], out[7]],
    couplings: [out[8], out[9]],
    kretschmann: out[10],
  };
}
