/** Fits the model to a family of solutions, and checks it on others. */
import { InputError, printable } from "../../../contract/input-error.js";
import { EQUATOR, type Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import { ROUNDING } from "../../core/precision.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory, TheoryText } from "../../core/theory.js";
import type { Range } from "../description/options.js";
import type { Sector } from "../modes/result.js";
import { problemOf } from "../search/problem.js";
import { Expansion } from "./expand.js";
import { checkedPoints, heldIn, solverOver, variedOf, type FamilyOptions, type Member } from "./family.js";
import { Forecaster } from "./forecast.js";
import { ansatzOf, type FittedAnsatz } from "./formula.js";
import { indicesBelow, interpolation } from "./interpolate.js";
import { scaledParameters, unscaledParameters, type Model } from "./model.js";
import { chebyshevSum, type Series } from "./series.js";
import { compare } from "./validate.js";

export interface FitOptions extends FamilyOptions {
  /** One parameter or two. The exported functions take them in this order. */
  vary: Record<string, Range>;
}

export interface FittedMode extends Sector {
  /** Its place, from 0, among the modes that `ledBy` leads. */
  n: number;
  ledBy: string;
  /** The name of the spin, if the hole has one. */
  spin: string | null;
  /** If set, the functions are the coefficients of (coupling / mass^dimension)^power. */
  shift: { in: string; dimension: number; power: number } | null;
  /** The largest of the modes' own. */
  errorEstimate: number;
}

export interface Fit extends Model {
  /** The fit of a mode has only `outputs`, and no fields. */
  mode?: FittedMode;
  kind: "fit";
  theory: TheoryText;
  /** The first of `vary`. */
  parameter: string;
  from: number;
  to: number;
  /** Their values at the start of the ranges. */
  parameters: Record<string, number>;
  /** What the whole family shares: the outputs that are fixed, and the parameters that are neither varied nor freed. */
  held: Record<string, number>;
  /** The mass, the orbits and the rest: a series in the parameters for each. */
  outputs: Record<string, Series>;
  /** The largest error of the ansatz's functions, against solutions that were not fitted and at the ends. */
  error: number;
  /** The same for their first derivatives; null in a file from before those were checked. */
  derivativeError: number | null;
  /** The error of each function, and the absolute error of each output. */
  errors: Record<string, number>;
  /** `value` is the first of `values`. */
  validation: { value: number; values: number[]; errors: Record<string, number> }[];
  notes: string[];
}

/**
 * By the number of coordinates, as multiples of the tolerance: that of each solve, the term in the parameters that calls
 * for more, and the coefficient that is dropped. A solve along a line costs so little that it may be far more precise.
 */
const EFFORTS = [
  { solve: 1 / 100, term: 1 / 1000, negligible: 1 / 20_000, angularTerms: [], checkedAngles: [EQUATOR] },
  { solve: 1, term: 3, negligible: 1 / 200, angularTerms: [24], checkedAngles: evenlySpaced(0, EQUATOR, 7) },
];
/** Beyond this multiple of the tolerance, a note says that the fit is poor. */
const POOR = 100;

function requireAnsatz(kernel: Kernel): FittedAnsatz {
  const ansatz = ansatzOf(kernel);
  if (ansatz) return ansatz;
  throw new InputError(
    kernel.spacetime === null
      ? "only black holes can be fitted, and this is a plain problem"
      : `black holes on the ${printable(kernel.spacetime)} spacetime can't be fitted: its file declares no functions to export`,
    "Use `bhforge sweep`.",
  );
}

/** A solution that a fit needs. */
interface Need {
  point: number[];
  settings: Record<string, number>;
  forecast?: Approximation;
}

/** Yields each solution that it needs, and is sent that, so that its caller may await. */
export function* fitting(theory: Theory, options: FitOptions): Generator<Need, Fit, Solution> {
  const { kernel } = theory;
  const ansatz = requireAnsatz(kernel);
  const problem = problemOf(kernel, options);
  const vary = variedOf(problem, options.vary);
  const { tolerance } = problem;
  const effort = EFFORTS[kernel.coordinates.length - 1];
  const need = (point: number[], forecast?: Approximation): Need => {
    const values = unscaledParameters({ vary }, point);
    return { point, settings: Object.fromEntries(vary.map(({ name }, i) => [name, values[i]])), forecast };
  };
  const start = yield need(vary.map(() => -1));
  // These come first, in small steps from the start, so that every later solution has a neighbour on the right branch.
  const truths: Member[] = [];
  for (const point of checkedPoints(vary.length)) truths.push({ point, solution: yield need(point) });

  const expansion = new Expansion(kernel, effort.angularTerms, start);
  // A solution's note, such as that hair is gone at zero coupling, matters only if the family isn't smooth.
  const [notes, suspects] = [new Set<string>(), new Set<string>()];
  const forecaster = new Forecaster(truths);
  const steps = interpolation(vary.length);
  let step = steps.next();
  while (!step.done) {
    const point = step.value;
    const solution = yield need(point, forecaster.at(point));
    forecaster.learn(point, solution);
    const values = expansion.vectorOf(solution);
    const least = Math.max(effort.term * tolerance, solution.errorEstimate);
    for (const note of solution.notes) suspects.add(note);
    step = steps.next({ values, matters: (change) => expansion.sizeOf(change, values) > least });
  }
  const interpolant = step.value;
  const negligible = effort.negligible * tolerance;
  const numbers = expansion.numbersOf(interpolant, negligible / 10);
  const model = {
    vary,
    fields: expansion.fieldsOf(interpolant, negligible),
    constants: numbers.constants as Series[],
    ansatz,
  };
  const outputs = Object.fromEntries(
    kernel.outputs.names.flatMap((name, i) => {
      const series = numbers.outputs[i];
      if (series && truths.every(({ solution }) => solution.outputs[name] !== null)) return [[name, series]];
      notes.add(`${name} is left out, since not every solution in the range has it`);
      return [];
    }),
  );

  // The corners were fitted, but there the terms that were dropped all add up.
  const corners = indicesBelow(vary.map(() => 2)).map((ends) => ends.map((end) => 2 * end - 1));
  const checked = [...truths];
  for (const point of corners) checked.push({ point, solution: yield need(point) });
  const checks = checked.map(({ point, solution }) => {
    const values = unscaledParameters(model, point);
    const { errors, derivativeError } = compare(model, values, solution, effort.checkedAngles);
    const ofOutputs = Object.entries(outputs).map(([name, series]): [string, number] => [
      name,
      Math.abs(chebyshevSum(series, scaledParameters(model, values)) - (solution.outputs[name] as number)),
    ]);
    const entry = { value: values[0], values, errors: { ...errors, ...Object.fromEntries(ofOutputs) } };
    return { entry, error: largest(Object.values(errors)), derivativeError };
  });
  const validation = checks.map(({ entry }) => entry);
  const error = largest(checks.map((check) => check.error));
  const advice = "Keep further from where the branch ends or bifurcates";
  if (error > POOR * tolerance)
    for (const note of [`the fit is good to ${brief(error, 2)} only. ${advice}`, ...suspects])
      notes.add(note);
  else if (!interpolant.isSettled)
    notes.add(`the series were cut short after ${interpolant.samples} solutions`);
  const [{ name: parameter, from, to }] = vary;
  return {
    kind: "fit",
    theory: theory.text,
    parameters: start.parameters,
    held: heldIn(problem, vary, start),
    error,
    derivativeError: largest(checks.map(({ derivativeError }) => derivativeError)),
    errors: Object.fromEntries(
      Object.keys(validation[0].errors).map((name) => [
        name,
        largest(validation.map(({ errors }) => errors[name])),
      ]),
    ),
    notes: [...notes],
    parameter,
    from,
    to,
    ...model,
    outputs,
    validation,
  };
}

export function fit(theory: Theory, options: FitOptions): Fit {
  const steps = fitting(theory, options);
  let step = steps.next();
  const problem = problemOf(theory.kernel, options);
  const { tolerance } = problem;
  const { solve: share } = EFFORTS[theory.kernel.coordinates.length - 1];
  const precise = Math.min(tolerance, Math.max(10 * ROUNDING, share * tolerance));
  const solveAt = solverOver(theory, options, variedOf(problem, options.vary), [precise, tolerance]);
  while (!step.done) step = steps.next(solveAt(step.value.point, step.value.forecast));
  return step.value;
}
