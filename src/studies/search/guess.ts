/** The first guess: the theory's own, and a line through the conditions for each field that has none. */
import { EQUATOR, layoutOf, type Kernel } from "../../../contract/kernel.js";
import { MOST_SECANT_STEPS } from "../../core/find-root.js";
import { angleAt } from "../../core/grids/angular.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { constantsOf, sample } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { lengthUnit, unitOf } from "../../core/kernel/units.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { FORECAST, NUDGE, SLIGHT } from "../../core/precision.js";
import type { Fix } from "../../core/solver/boundary-problem.js";
import { FIRST_LINES, linesThroughConditions, type Line } from "./lines.js";
import type { Problem } from "./problem.js";

/** The kernel's input with the parameters and the guesses of the unknowns. */
export function guessedInput(kernel: Kernel, parameters: number[]): Float64Array {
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
  if (broken < 0) return input;
  throw new NoSolution("guess", `the guess for ${kernel.unknowns[broken]} is not a finite number`);
}

/** The theory's guess for a field. Where that is 0/0 at one place, as sin(x)/x is, its limit from within the interval. */
function ownGuess(kernel: Kernel, input: Float64Array, { from, to }: Grid["axis"]) {
  const out = new Float64Array(kernel.fields.length);
  const direct = (field: number, x: number, theta: number): number => {
    input[0] = x;
    input[1] = theta;
    kernel.fieldGuess.value(input, out);
    return out[field];
  };
  return (field: number, x: number, theta = EQUATOR): number => {
    const value = direct(field, x, theta);
    if (Number.isFinite(value)) return value;
    const inward = NUDGE * (to - from) * (x < (from + to) / 2 ? 1 : -1);
    const [near, far] = [1, 2].map((steps) => direct(field, x + steps * inward, theta));
    // Towards a pole, a function changes far more between one step and two.
    if (Math.abs(near - far) <= SLIGHT * Math.max(1, Math.abs(far))) return 2 * near - far;
    const place = `${kernel.coordinates[0].name} = ${brief(x)}`;
    throw new NoSolution(
      "guess",
      `the guess for ${kernel.fields[field].name} is not a finite number at ${place}`,
    );
  };
}

function guessFor(kernel: Kernel, parameters: number[], grid: Grid, firstLine: Line): Approximation {
  const { fields } = kernel;
  const { from, to } = grid.axis;
  const { unknowns, jets } = layoutOf(kernel);
  const input = guessedInput(kernel, parameters);
  const guessAt = ownGuess(kernel, input, grid.axis);
  const lines = fields.every(({ hasGuess }) => hasGuess)
    ? []
    : linesThroughConditions({ kernel, from, to, input, guessAt }, firstLine);
  return sample(grid, input.slice(unknowns, jets), (field, x, theta) =>
    fields[field].hasGuess
      ? guessAt(field, x, theta)
      : lines[field].level + lines[field].slope * (x - (from + to) / 2),
  );
}

/** The parameters with the freed one moved, by Newton's method, so that the guess has the fixed output; if it can. */
function meeting(fix: Fix, kernel: Kernel, parameters: number[], grid: Grid, line: Line): number[] {
  const { output, value, parameter } = fix;
  const missAt = (trial: number): number => {
    const guess = attempt(() => guessFor(kernel, parameters.with(parameter, trial), grid, line));
    if (guess instanceof NoSolution) return NaN;
    return (
      new KernelEvaluator(kernel, grid).load(guess.values).read(kernel.outputs, [output])[output] - value
    );
  };
  const { role, dimension } = kernel.parameters[parameter];
  const unit = unitOf(lengthUnit(kernel, parameters), dimension);
  let trial = parameters[parameter];
  // A size may be decades away, and an output goes as a known power of it.
  const power = role === "size" && kernel.dimensions.outputs[output];
  if (power) trial *= (value / (missAt(trial) + value)) ** (1 / power) || 1;
  for (let step = 0; step < MOST_SECANT_STEPS && Number.isFinite(trial); step++) {
    const miss = missAt(trial);
    if (Math.abs(miss) <= NUDGE * Math.abs(value)) return parameters.with(parameter, trial);
    const nudge = NUDGE * (Math.abs(trial) || unit);
    const next = trial - (miss * nudge) / (missAt(trial + nudge) - miss);
    // The parameter keeps its sign, and only shrinks where a step would change that.
    trial = next * trial < 0 ? trial / FORECAST : next;
  }
  return parameters;
}

/** If an output is fixed, the freed parameter first moves so that the guess itself has that output, where it can. */
export function firstGuess(
  { kernel, parameters, fixes }: Problem,
  grid: Grid,
  line = FIRST_LINES[0],
): Approximation {
  const adjusted = fixes.reduce((values, fix) => meeting(fix, kernel, values, grid, line), parameters);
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

/** The guess with each scalar's departure from its value at the far end multiplied by a factor. */
export function withHairScaled({ kernel }: Problem, guess: Approximation, factor: number): Approximation {
  if (factor === 1) return guess;
  const { grid } = guess;
  const evaluator = new KernelEvaluator(kernel, grid).load(guess.values);
  const { jets, jetSize } = evaluator.layout;
  return sample(grid, constantsOf(guess), (field, x, theta) => {
    const angle = angleAt(grid.modes, theta);
    const valueAt = (place: number): number =>
      evaluator.at(grid.siteAt(place, angle))[jets + field * jetSize];
    if (!canBeHair(kernel, field)) return valueAt(x);
    const far = valueAt(grid.axis.to);
    return far + factor * (valueAt(x) - far);
  });
}

/** In a plain problem, any field that the user has a picture of. */
export function canBeHair({ fields }: Kernel, field: number): boolean {
  const { role, hasGuess } = fields[field];
  return role === "scalar" || (role === "plain" && hasGuess);
}

/** The last resort where there is no hairy black hole. */
export const withoutScalarHair = (problem: Problem, guess: Approximation): Approximation =>
  withHairScaled(problem, guess, 0);

export function baldGuess(problem: Problem): Approximation {
  const [grid] = problem.discretisation.firstGrids(problem.kernel);
  return withoutScalarHair(problem, firstGuess(problem, grid));
}
