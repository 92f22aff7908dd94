/** The guess for fields that have none: straight lines that meet the conditions. */
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import { MOST_SECANT_STEPS } from "../../core/find-root.js";
import { DenseLu } from "../../core/linear/dense-lu.js";
import { plainWorkspace } from "../../core/linear/multiply.js";
import { dot, largest, plus } from "../../core/linear/vectors.js";
import { NOISE, NUDGE } from "../../core/precision.js";

/** By its value in the middle of the interval, and its slope. */
export interface Line {
  level: number;
  slope: number;
}

/** Where the lines start from. One at zero is often where a logarithm or a product degenerates. */
export const FIRST_LINES: Line[] = [
  { level: 0, slope: 0 },
  { level: 1, slope: 0 },
  { level: 0, slope: 1 },
];

/** Makes a slope dearer than a level, so that one condition gives a constant. */
const SLOPE_UNIT = 0.03;

/** What is known of the fields apart from the lines. */
export interface Surroundings {
  kernel: Kernel;
  from: number;
  to: number;
  /** The kernel's input, with the constants set. */
  input: Float64Array;
  guessAt(field: number, x: number): number;
}

/** A condition, scaled so that its largest derivative by the lines' levels and slopes is 1. */
interface Row {
  value: number;
  gradient: Float64Array;
}

/** `numbers` has the level and then the slope of each field, the slope in `slopeUnit`. */
function conditionsAt(end: 0 | 1, around: Surroundings, numbers: Float64Array, slopeUnit: number): Row[] {
  const { kernel, from, to, guessAt } = around;
  const { jets, jetSize, size } = layoutOf(kernel);
  const [conditions, x] = end === 0 ? [kernel.lowerConditions, from] : [kernel.upperConditions, to];
  const offset = x - (from + to) / 2;
  const inward = -NUDGE * offset;
  const input = around.input.with(0, x);
  kernel.fields.forEach(({ hasGuess }, f) => {
    const slope = hasGuess
      ? (guessAt(f, x + inward) - guessAt(f, x)) / inward
      : numbers[2 * f + 1] * slopeUnit;
    input.set([hasGuess ? guessAt(f, x) : numbers[2 * f] + offset * slope, slope], jets + f * jetSize);
  });
  const values = new Float64Array(conditions.names.length);
  const jacobian = new Float64Array(values.length * size);
  conditions.linearise(input, values, jacobian);
  return [...values].flatMap((value, i) => {
    const gradient = kernel.fields.flatMap(({ hasGuess }, f) => {
      const [byValue, bySlope] = jacobian.subarray(i * size + jets + f * jetSize);
      return hasGuess ? [0, 0] : [byValue, (byValue * offset + bySlope) * slopeUnit];
    });
    const scale = largest(gradient);
    return scale > 0 ? { value: value / scale, gradient: Float64Array.from(gradient, (g) => g / scale) } : [];
  });
}

/** The Gauss-Newton step: with G the gradients, the least change that meets the conditions is −Gᵀ (G Gᵀ)⁻¹ values. */
function stepped(numbers: Float64Array, rows: Row[]): Float64Array {
  const multipliers = new DenseLu(rows.length, plainWorkspace)
    // Damping keeps conditions that the lines can't tell apart from making a singular matrix.
    .factorise((i) => rows.map((row, j) => dot(row.gradient, rows[i].gradient) + (i === j ? NOISE : 0)))
    .solve(Float64Array.from(rows, ({ value }) => value));
  return rows.reduce((sum, { gradient }, i) => plus(sum, -multipliers[i], gradient), numbers);
}

/** For every field, the line nearest to `first` with which the conditions hold. */
export function linesThroughConditions(around: Surroundings, first: Line): Line[] {
  const { fields } = around.kernel;
  const slopeUnit = SLOPE_UNIT / (around.to - around.from);
  let numbers: Float64Array = Float64Array.from(fields.flatMap(() => [first.level, first.slope / slopeUnit]));
  for (let step = 0; step < MOST_SECANT_STEPS; step++) {
    const rows = [
      ...conditionsAt(0, around, numbers, slopeUnit),
      ...conditionsAt(1, around, numbers, slopeUnit),
    ];
    if (rows.every(({ value }) => Math.abs(value) < 4 * Number.EPSILON)) break;
    const next = stepped(numbers, rows);
    if (!Number.isFinite(largest(next))) break;
    numbers = next;
  }
  return fields.map((_, f) => ({ level: numbers[2 * f], slope: numbers[2 * f + 1] * slopeUnit }));
}
