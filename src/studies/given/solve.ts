/** `solve` for a given metric: nothing is solved but the parameters that a fixed output decides. */
import { InputError } from "../../../contract/input-error.js";
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import { ChebyshevAxis } from "../../core/grids/chebyshev-axis.js";
import { gridFor } from "../../core/grids/grid.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { namedOutputs, namedParameters } from "../../core/solver/report.js";
import { solutionOf, type Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { chartValues } from "../geometry/given/line-element.js";
import { survey, type Survey } from "../geometry/given/survey.js";
import type { Problem } from "../search/problem.js";
import { withFixedOutputs } from "./fix.js";
import { resultsOf } from "./results.js";

export interface Evaluated {
  survey: Survey;
  outputs: Float64Array;
  errorEstimate: number;
  notes: string[];
}

export function evaluated(kernel: Kernel, parameters: number[]): Evaluated {
  const found = survey(kernel, parameters);
  const { values, errorEstimate, notes } = resultsOf(found);
  const layout = layoutOf(kernel);
  const [input, outputs] = [new Float64Array(layout.size), new Float64Array(kernel.outputs.names.length)];
  input.set(parameters, layout.parameters);
  input.set(kernel.given?.results.map((name) => values[name] ?? NaN) ?? [], layout.readings);
  kernel.outputs.value(input, outputs);
  return { survey: found, outputs, errorEstimate, notes };
}

/** Along a family, a metric that is no good at some values is a point without a solution. */
export function orFailure<T>(action: () => T): T | NoSolution {
  try {
    return action();
  } catch (error) {
    if (error instanceof NoSolution) return error;
    if (error instanceof InputError) return new NoSolution("unphysical", error.message.split("\n")[0]);
    throw error;
  }
}

/** Only a figure's samples lie on it. */
const GRID_POINTS = 33;

export function solveGiven(theory: Theory, problem: Problem): Solution {
  const { kernel, tolerance } = problem;
  const { parameters, iterations, residual, error } = withFixedOutputs(problem, (at) =>
    orFailure(() => evaluated(kernel, at)),
  );
  const found = evaluated(kernel, parameters);
  const errorEstimate = found.errorEstimate + error;
  // An estimate that misses the tolerance is rounding, which no more work would lessen.
  const notes =
    errorEstimate > tolerance
      ? [`rounding leaves an error of ${brief(errorEstimate, 2)}, which is above the tolerance`]
      : [];
  const grid = gridFor(kernel, new ChebyshevAxis([0, 1], [GRID_POINTS]), kernel.coordinates.length);
  const values = Float64Array.from([...chartValues(found.survey.chart), ...parameters]);
  const report = {
    ...{ converged: true as const, iterations, residual, errorEstimate, constraint: 0 },
    parameters: namedParameters(kernel, parameters),
    outputs: namedOutputs(kernel, found.outputs),
    notes: [...found.notes, ...notes],
  };
  return solutionOf(theory, report, { grid, values }, grid);
}
