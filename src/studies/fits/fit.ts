/** Fits the model to solutions at Chebyshev's points, where least squares is a cosine transform. */
import { InputError } from "../../../contract/input-error.js";
import type { Kernel } from "../../../contract/kernel.js";
import { oneRange } from "../branches/branch.js";
import type { Range } from "../sweeps/plan.js";
import { EQUATOR } from "../../core/grids/angular.js";
import type { Approximation } from "../../core/grids/grid.js";
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { attempt, brief, NoSolution } from "../../core/no-solution.js";
import { Profiles } from "../../core/kernel/profiles.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { problemOf, withParameter, type Problem, type SolveOptions } from "../../core/solver/problem.js";
import { refine, type Verified } from "../../core/solver/refine.js";
import { namedParameters } from "../../core/solver/report.js";
import { approachFrom, solveAfresh } from "../../core/solver/search.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { TheoryText } from "../../core/theory.js";
import type { Theory } from "../../core/theory.js";
import { chebyshevSum, modelAt, scaledParameter, type Model } from "./model.js";

export interface FitOptions extends SolveOptions {
  /** One parameter. */
  vary: Record<string, Range>;
}

export interface Fit extends Model {
  kind: "fit";
  theory: TheoryText;
  /** Their values at the start of the range. */
  parameters: Record<string, number>;
  /** The mass, the orbits and the rest, as the model's metric gives them: a series in s for each. */
  outputs: Record<string, number[]>;
  /** The largest absolute error of f, m, a matter field or rhoH, against solutions that were not fitted. */
  error: number;
  /** The same for each of those, and for each output. */
  errors: Record<string, number>;
  validation: { value: number; errors: Record<string, number> }[];
}

const SAMPLES_IN_X = 96;
const SAMPLE_COUNTS = [12, 24, 48, 96];
const CHECKED_VALUES = 15;

/** Solves along the range, more precisely than the fit is to be where rounding allows it. */
function solveAlong(problem: Problem, parameter: number, values: number[], start: Verified): Verified[] {
  const solver = new NewtonSolver();
  let last = start;
  return values.map((value) => {
    const here = withParameter(problem, parameter, value);
    const result = attempt(() => {
      const guess = approachFrom(solver, here, last.seed);
      const precise = attempt(() =>
        refine(solver, { ...here, tolerance: Math.max(1e-11, here.tolerance / 100) }, guess),
      );
      return precise instanceof NoSolution ? refine(solver, here, guess) : precise;
    });
    if (!(result instanceof NoSolution)) return (last = result);
    const { name } = problem.kernel.parameters[parameter];
    throw new NoSolution(
      result.kind,
      `the fit needs a solution at ${name} = ${brief(value)}, but ${result.message}`,
    );
  });
}

/** Raises the order for as long as the residual falls: until it is negligible, or saturates at the noise. */
function lengthNeeded(sizes: number[], negligible: number): number {
  const noise = largest(sizes, Math.floor(0.85 * sizes.length));
  return (
    1 +
    Math.max(
      0,
      sizes.findLastIndex((size) => Math.abs(size) > Math.max(negligible, 1.5 * noise)),
    )
  );
}

const seriesOf = (samples: number[]): number[] => [...cosineSeries(Float64Array.from(samples))];

function trimmedSeries(samples: number[], negligible: number): number[] {
  const series = seriesOf(samples);
  const trimmed = series.slice(0, lengthNeeded(series, negligible));
  // A constant, like n = 1 at infinity, should read as one.
  return trimmed.length === 1
    ? [Number(trimmed[0].toFixed(12 - Math.floor(Math.log10(negligible * 1e12))))]
    : trimmed;
}

function modelFrom(
  kernel: Kernel,
  range: Pick<Model, "parameter" | "from" | "to">,
  solutions: Approximation[],
  negligible: number,
): Model {
  const profiles = solutions.map((solution) => new Profiles(kernel, solution));
  const places = cosineAngles(SAMPLES_IN_X).map((angle) => Math.cos(angle / 2));
  const fields = kernel.fields.map(({ name, role }, field) => {
    const far = profiles.map((profile) => profile.jets(1, EQUATOR)[3 * field]);
    const inX = profiles.map((profile, k) =>
      seriesOf(places.map((x) => (profile.jets(x, EQUATOR)[3 * field] - far[k]) / (1 - x * x))),
    );
    const all = places.map((_, i) => seriesOf(inX.map((series) => series[i])));
    const rows = lengthNeeded(
      all.map((row) => largest(row)),
      negligible,
    );
    const columns = lengthNeeded(
      solutions.map((_, j) => largest(all.map((row) => row[j]))),
      negligible,
    );
    return {
      name,
      role,
      atInfinity: trimmedSeries(far, negligible),
      coefficients: all.slice(0, rows).map((row) => row.slice(0, columns)),
    };
  });
  const constants = [...constantsOf(solutions[0])].map((_, i) =>
    trimmedSeries(
      solutions.map((s) => constantsOf(s)[i]),
      negligible / 100,
    ),
  );
  return { ...range, fields, constants };
}

function errorsAt(
  kernel: Kernel,
  model: Model,
  outputs: Fit["outputs"],
  value: number,
  truth: Verified,
): Record<string, number> {
  const modelled = modelAt(kernel, model, value);
  const profiles = [modelled, truth.solution].map((approximation) => new Profiles(kernel, approximation));
  const [mine, exact] = profiles.map((profile) => evenlySpaced(0, 1, 101).map((x) => profile.at(x, EQUATOR)));
  const columns = [
    ...kernel.profiles.names.map((name) => ["f", "m"].includes(name)),
    ...kernel.fields.map(({ role }) => role !== "metric"),
  ];
  const rho = kernel.profiles.names.indexOf("rho");
  const errors = profiles[0].names.flatMap((name, i) =>
    columns[i] ? [[name, largest(mine.map((row, k) => row[i] - exact[k][i]))]] : [],
  );
  const inOutputs = Object.entries(outputs).map(([name, series]) => [
    name,
    Math.abs(
      chebyshevSum(series, scaledParameter(model, value)) - truth.outputs[kernel.outputs.names.indexOf(name)],
    ),
  ]);
  return Object.fromEntries([...errors, ["rhoH", Math.abs(mine[0][rho] - exact[0][rho])], ...inOutputs]);
}

export function fit(theory: Theory, options: FitOptions): Fit {
  const { kernel } = theory;
  if (kernel.spacetime !== "static")
    throw new InputError(
      `only static black holes can be fitted, and this is ${kernel.spacetime ?? "a plain problem"}`,
      "Use `bhforge sweep`.",
    );
  const problem = problemOf(kernel, options);
  const { parameter, from, to } = oneRange(problem, options.vary);
  const range = { parameter: kernel.parameters[parameter].name, from, to };
  const start = solveAfresh(new NewtonSolver(), withParameter(problem, parameter, from));
  // Evenly spaced values fall between Chebyshev's, and take in the ends, where a polynomial is worst.
  const checked = evenlySpaced(from, to, CHECKED_VALUES);
  const truths = solveAlong(problem, parameter, checked, start);

  const negligible = problem.tolerance / 20_000;
  let fitted!: { model: Model; values: number[] };
  for (const count of SAMPLE_COUNTS) {
    const values = cosineAngles(count).map((angle) => (from + to + (to - from) * Math.cos(angle)) / 2);
    const solutions = solveAlong(problem, parameter, values.toReversed(), start).reverse();
    fitted = {
      values,
      model: modelFrom(
        kernel,
        range,
        solutions.map(({ solution }) => solution),
        negligible,
      ),
    };
    if (fitted.model.fields.every(({ coefficients }) => coefficients[0].length <= 0.7 * count)) break;
  }
  const { model, values } = fitted;

  const read = values
    .map((value) => modelAt(kernel, model, value))
    .map(({ grid, values: v }) => new KernelEvaluator(kernel, grid).load(v).read(kernel.outputs));
  const existing = [...kernel.outputs.names.entries()].filter(([i]) =>
    [...read, ...truths.map((t) => t.outputs)].every((o) => Number.isFinite(o[i])),
  );
  const outputs = Object.fromEntries(
    existing.map(([i, name]) => [
      name,
      trimmedSeries(
        read.map((o) => o[i]),
        negligible,
      ),
    ]),
  );
  const validation = checked.map((value, k) => ({
    value,
    errors: errorsAt(kernel, model, outputs, value, truths[k]),
  }));
  const errors = Object.fromEntries(
    Object.keys(validation[0].errors).map((name) => [name, largest(validation.map((v) => v.errors[name]))]),
  );
  const error = largest(
    Object.entries(errors).flatMap(([name, value]) => (Object.hasOwn(outputs, name) ? [] : value)),
  );
  const parameters = namedParameters(kernel, constantsOf(start.solution).subarray(kernel.unknowns.length));
  return { kind: "fit", theory: theory.text, parameters, error, errors, ...model, outputs, validation };
}
