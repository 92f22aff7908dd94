/** A series at one value of its parameter, as a solution that every other study can take. */
import { InputError } from "../../../contract/input-error.js";
import { ChebyshevAxis } from "../../core/grids/chebyshev-axis.js";
import { gridFor } from "../../core/grids/grid.js";
import { constantsOf, transfer } from "../../core/grids/transfer.js";
import { largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import { namedParameters } from "../../core/solver/report.js";
import { solutionOf, type Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { axisOf, fieldSamples } from "./expansion.js";
import type { SeriesReport, Workings } from "./report.js";
import { valueAt } from "../../../contract/taylor.js";

/** For each order, the size of its term in any field or output, relative to that field or output. */
export function termSizes({ series, errors }: SeriesReport, workings: Workings, value: number): number[] {
  const fields = fieldSamples(workings, workings.grid);
  // An output that vanishes at zero coupling has no size to be compared with, and is as small as its field.
  const outputs = Object.entries(series).flatMap(([name, coefficients]) =>
    coefficients && Math.abs(coefficients[0]) > (errors[name]?.[0] ?? 0) ? [coefficients] : [],
  );
  return workings.orders.map(
    (_, k) =>
      Math.abs(value) ** k *
      largest([...fields.map((u) => largest(u[k])), ...outputs.map((c) => c[k] / c[0])]),
  );
}

export function summed(theory: Theory, report: SeriesReport, workings: Workings, value: number): Solution {
  const { parameter, series, errorEstimates, constraints, notes } = report;
  const { grid, orders, kernel } = workings;
  if (!Number.isFinite(value))
    throw new InputError(`${parameter} must be a finite number, and is ${String(value)}`);
  const terms = termSizes(report, workings, value);
  const weighted = (errors: number[]): number =>
    errors.reduce((total, error, k) => total + error * (k === 0 ? 1 : terms[k]), 0);
  const degree = orders.length - 1;
  // The last order may vanish by symmetry, so the one before it, carried on at its own rate, counts too.
  const lastTerm = Math.max(terms[degree], degree > 1 ? terms[degree - 1] ** (degree / (degree - 1)) : 0);
  if (degree > 0 && !(lastTerm < 1))
    throw new InputError(
      `${parameter} = ${value} is beyond the reach of this series: its last term is ${brief(lastTerm, 2)} times its first`,
      `Choose a smaller ${parameter}.`,
    );

  const axis = axisOf(grid);
  const points = axis.isEven ? 2 * axis.points.length + 1 : axis.points.length;
  const usual = gridFor(kernel.background, new ChebyshevAxis([axis.from, axis.to], [points]), grid.modes);
  const values = orders[0].map((_, i) =>
    valueAt(
      orders.map((order) => order[i]),
      value,
    ),
  );
  const approximation = transfer({ grid, values }, usual);
  const sum = {
    converged: true as const,
    iterations: 0,
    residual: lastTerm,
    errorEstimate: lastTerm + weighted(errorEstimates),
    constraint: weighted(constraints),
    parameters: namedParameters(
      kernel.background,
      constantsOf(approximation).subarray(kernel.background.unknowns.length),
    ),
    outputs: Object.fromEntries(Object.entries(series).map(([name, c]) => [name, c && valueAt(c, value)])),
    notes: [
      ...notes,
      `this is the sum of a series in ${parameter} to degree ${degree}, whose last term is ${brief(lastTerm, 2)}`,
    ],
  };
  return solutionOf(theory, sum, approximation, usual);
}
