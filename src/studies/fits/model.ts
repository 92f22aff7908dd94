/**
 * The closed-form model of the paper's section V.A, in a well-conditioned basis. Each field is
 *
 *     u(x, α) = u∞(α) + (1 − x²) Σ c_ij T_i(2x² − 1) T_j(s),
 *
 * with s running from −1 to 1 over the range of α. It is even in x, which is regularity on the horizon.
 */
import type { Field, Kernel } from "../../../contract/kernel.js";
import { ChebyshevAxis } from "../../core/grids/chebyshev-axis.js";
import { Grid, type Approximation } from "../../core/grids/grid.js";
import { sample } from "../../core/grids/transfer.js";

export interface FieldModel {
  name: string;
  role: Field["role"];
  atInfinity: number[];
  /** c_ij */
  coefficients: number[][];
}

export interface Model {
  parameter: string;
  from: number;
  to: number;
  fields: FieldModel[];
  /** A series in s for each of the spacetime's unknowns, and then for each parameter. */
  constants: number[][];
}

/** Clenshaw's recurrence. */
export function chebyshevSum(series: number[], t: number): number {
  let [next, after] = [0, 0];
  for (let j = series.length - 1; j > 0; j--) [next, after] = [series[j] + 2 * t * next - after, next];
  return series[0] + t * next - after;
}

export const scaledParameter = ({ from, to }: Pick<Model, "from" | "to">, value: number): number =>
  (2 * value - from - to) / (to - from);

/** One field as a function of x, at one value of s. */
export function fieldAt({ atInfinity, coefficients }: FieldModel, s: number): (x: number) => number {
  const far = chebyshevSum(atInfinity, s);
  const series = coefficients.map((row) => chebyshevSum(row, s));
  return (x) => far + (1 - x * x) * chebyshevSum(series, 2 * x * x - 1);
}

/** The model at one value of the parameter, as a solution that the kernel can read its outputs from. */
export function modelAt(kernel: Kernel, model: Model, value: number): Approximation {
  const s = scaledParameter(model, value);
  const fields = model.fields.map((field) => fieldAt(field, s));
  const degree = 2 * Math.max(8, ...model.fields.map(({ coefficients }) => coefficients.length));
  const grid = new Grid(
    new ChebyshevAxis([0, 1], [degree]),
    1,
    kernel.fields.map(({ order }) => order),
  );
  return sample(
    grid,
    model.constants.map((series) => chebyshevSum(series, s)),
    (field, x) => fields[field](x),
  );
}
