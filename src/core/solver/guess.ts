/** The first guess: the theory's own, and a line through the conditions for each field that has none. */
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import { angleAt } from "../grids/angular.js";
import type { Approximation, Grid } from "../grids/grid.js";
import { constantsOf, sample } from "../grids/transfer.js";
import { DenseLu } from "../linear/dense-lu.js";
import { plainWorkspace } from "../linear/multiply.js";
import { dot, largest } from "../linear/vectors.js";
import { attempt, brief, NoSolution } from "../no-solution.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import type { Problem } from "./problem.js";

/** Makes a slope dearer than a level, so that one condition gives a constant. */
const SLOPE_UNIT = 0.03;

/** Where the lines start from. One at zero is often where a logarithm or a product degenerates. */
export const FIRST_LINES = [
  { level: 0, slope: 0 },
  { level: 1, slope: 0 },
  { level: 0, slope: 1 },
];
type Line = (typeof FIRST_LINES)[number];

/** The level and slope of every field: the least change from a first line that meets the conditions, by Gauss-Newton. */
function linesThroughConditions(kernel: Kernel, start: Float64Array, { level, slope }: Line): Float64Array {
  const [{ from, to }] = kernel.coordinates;
  const { jets, size } = layoutOf(kernel);
  const input = start.slice();
  const slopeUnit = SLOPE_UNIT / (to - from);
  const guessed = new Float64Array(kernel.fields.length);
  const guessAt = (x: number, field: number): number => (
    kernel.fieldGuess.value(start.with(0, x), guessed),
    guessed[field]
  );
  let lines = Float64Array.from({ length: 2 * guessed.length }, (_, i) =>
    i % 2 ? slope / slopeUnit : level,
  );
  for (let step = 0; step < 12; step++) {
    const rows: { value: number; slopes: number[] }[] = [];
    for (const [part, x, inward] of [
      [kernel.lowerConditions, from, 1],
      [kernel.upperConditions, to, -1],
    ] as const) {
      const offset = x - (from + to) / 2;
      const nudge = 1e-6 * inward * (to - from);
      input[0] = x;
      kernel.fields.forEach(({ hasGuess }, f) => {
        input[jets + 3 * f + 1] = hasGuess
          ? (guessAt(x + nudge, f) - guessAt(x, f)) / nudge
          : lines[2 * f + 1] * slopeUnit;
        input[jets + 3 * f] = hasGuess ? guessAt(x, f) : lines[2 * f] + offset * input[jets + 3 * f + 1];
      });
      const out = new Float64Array(part.names.length);
      const jacobian = new Float64Array(out.length * size);
      part.linearise(input, out, jacobian);
      out.forEach((value, i) => {
        const slopes = kernel.fields.flatMap(({ hasGuess }, f) => {
          const at = i * size + jets + 3 * f;
          return hasGuess ? [0, 0] : [jacobian[at], (jacobian[at] * offset + jacobian[at + 1]) * slopeUnit];
        });
        const scale = largest(slopes);
        if (scale > 0) rows.push({ value: value / scale, slopes: slopes.map((entry) => entry / scale) });
      });
    }
    if (largest(rows.map(({ value }) => value)) < 1e-15) break;
    const multipliers = new DenseLu(rows.length, plainWorkspace)
      .factorise((i) => rows.map((row, j) => dot(row.slopes, rows[i].slopes) + (i === j ? 1e-10 : 0)))
      .solve(Float64Array.from(rows, ({ value }) => value));
    const next = lines.map(
      (value, k) =>
        value -
        dot(
          multipliers,
          rows.map(({ slopes }) => slopes[k]),
        ),
    );
    if (!Number.isFinite(largest(next))) break;
    lines = next;
  }
  return lines.map((value, i) => (i % 2 ? value * slopeUnit : value));
}

function guessFor(kernel: Kernel, parameters: number[], grid: Grid, line: Line): Approximation {
  const layout = layoutOf(kernel);
  const input = new Float64Array(layout.size);
  input.set(parameters, layout.parameters);
  const unknowns = new Float64Array(kernel.unknowns.length);
  // One unknown's guess may name another.
  for (let pass = 0; pass < unknowns.length; pass++) {
    kernel.unknownGuess.value(input, unknowns);
    input.set(unknowns, layout.unknowns);
  }
  const broken = unknowns.findIndex((value) => !Number.isFinite(value));
  if (broken >= 0)
    throw new NoSolution("guess", `the guess for ${kernel.unknowns[broken]} is not a finite number`);

  const [{ name, from, to }] = kernel.coordinates;
  const lines = kernel.fields.every(({ hasGuess }) => hasGuess)
    ? []
    : linesThroughConditions(kernel, input, line);
  const out = new Float64Array(kernel.fields.length);
  return sample(grid, [...unknowns, ...parameters], (field, x, theta) => {
    if (!kernel.fields[field].hasGuess)
      return lines[2 * field] + lines[2 * field + 1] * (x - (from + to) / 2);
    input[0] = x;
    input[1] = theta;
    kernel.fieldGuess.value(input, out);
    if (Number.isFinite(out[field])) return out[field];
    throw new NoSolution(
      "guess",
      `the guess for ${kernel.fields[field].name} is not a finite number at ${name} = ${brief(x)}`,
    );
  });
}

/** If an output is fixed, the freed parameter first moves so that the guess itself has that output, where it can. */
export function firstGuess(
  { kernel, parameters, fixes }: Problem,
  grid: Grid,
  line = FIRST_LINES[0],
): Approximation {
  let adjusted = parameters;
  for (const { output, value, parameter } of fixes) {
    const missAt = (trial: number): number => {
      const guess = attempt(() => guessFor(kernel, adjusted.with(parameter, trial), grid, line));
      if (guess instanceof NoSolution) return NaN;
      return (
        new KernelEvaluator(kernel, grid).load(guess.values).read(kernel.outputs, [output])[output] - value
      );
    };
    let trial = adjusted[parameter];
    for (let step = 0; step < 20 && Number.isFinite(trial); step++) {
      const miss = missAt(trial);
      if (Math.abs(miss) <= 1e-6 * Math.abs(value)) {
        adjusted = adjusted.with(parameter, trial);
        break;
      }
      const nudge = 1e-6 * (Math.abs(trial) || 1);
      const next = trial - (miss * nudge) / (missAt(trial + nudge) - miss);
      trial = next * trial < 0 ? trial / 4 : next;
    }
  }
  return guessFor(kernel, adjusted, grid, line);
}

/** The given approximation with this problem's parameters, but for those that are solved for. */
export function adopt(
  { kernel, parameters, fixes }: Problem,
  { grid, values }: Approximation,
): Approximation {
  const adopted = values.slice();
  parameters.forEach((value, i) => {
    if (!fixes.some(({ parameter }) => parameter === i))
      adopted[grid.size + kernel.unknowns.length + i] = value;
  });
  return { grid, values: adopted };
}

/** The guess with every scalar at its value at infinity: the last resort where there is no hairy black hole. */
export function withoutScalarHair({ kernel }: Problem, guess: Approximation): Approximation {
  const { grid } = guess;
  const evaluator = new KernelEvaluator(kernel, grid).load(guess.values);
  const { jets, jetSize } = evaluator.layout;
  return sample(grid, constantsOf(guess), (field, x, theta) => {
    const place = kernel.fields[field].role === "scalar" ? grid.axis.to : x;
    return evaluator.at(grid.siteAt(place, angleAt(grid.modes, theta)))[jets + field * jetSize];
  });
}
