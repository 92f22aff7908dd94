import { Matrix, solve } from "ml-matrix";
import { gradient } from "./differentiate.js";
import { ZERO, type Expr, type Variable } from "./expression.js";
import { evaluator, relativeSize, SAMPLES, sampleValue } from "./sample.js";
import { derivativeOrder, variablesOf } from "./traverse.js";

type Point = (v: Variable) => number;

/** Random jets that obey the equations: each sample is moved onto them by Gauss-Newton steps of least norm. */
export function pointsOnShell(equations: Expr[]): Point[] {
  const live = equations.filter((e) => e !== ZERO);
  const free = variablesOf(...live).filter((v) => derivativeOrder(v) > 0);
  const gradients = live.map(gradient);
  const points: Point[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const moved = new Map<Variable, number>();
    const point: Point = (v) => moved.get(v) ?? sampleValue(v, sample);
    for (let iteration = 0; iteration < 40 && free.length > 0; iteration++) {
      const at = evaluator(point);
      const rows = gradients.map((partials) => free.map((v) => at(partials.get(v) ?? ZERO)));
      const norms = rows.map((row) => Math.hypot(...row) || 1);
      const residual = live.map((e, i) => at(e) / norms[i]);
      if (![...norms, ...residual].every(Number.isFinite)) break;
      const jacobian = new Matrix(rows.map((row, i) => row.map((entry) => entry / norms[i])));
      const transposed = jacobian.transpose();
      const step = transposed.mmul(solve(jacobian.mmul(transposed), Matrix.columnVector(residual), true));
      const length = step.norm();
      free.forEach((v, i) => moved.set(v, point(v) - step.get(i, 0) / Math.max(1, length)));
      if (length < 1e-14) break;
    }
    if (live.every((e) => relativeSize(e, point) < 1e-13)) points.push(point);
  }
  return points;
}

/** How far `e` is from vanishing at the points, relative to its terms; NaN if it is real at none. */
export function largestViolation(e: Expr, points: Point[]): number {
  const sizes = points.map((point) => relativeSize(e, point)).filter((size) => !Number.isNaN(size));
  return sizes.length > 0 ? Math.max(...sizes) : NaN;
}

/** Below this, a violation is rounding error. */
export const ON_SHELL_TOLERANCE = 1e-9;
