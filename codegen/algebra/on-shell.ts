import { gradient } from "./differentiate.js";
import { ZERO, type Expr, type Variable } from "./expression.js";
import { evaluator, relativeSize, SAMPLES, sampleValue } from "./sample.js";
import { derivativeOrder, variablesOf } from "./traverse.js";

type Point = (v: Variable) => number;

/** Far more than Gauss-Newton needs once it converges, since its first steps are cut to length one. */
const MOST_STEPS = 40;
/** Of a row of length one, what is left below this after projection is rounding: the equations depend on each other. */
const DEPENDENT_ROW = 1e-7;
/** A step or a residual below this share of its terms is rounding. */
const SETTLED = 1e-13;

/** The shortest x with row · x = target for every row, by Gram and Schmidt's method. */
function shortestSolution(rows: number[][], targets: number[]): number[] {
  const dot = (a: number[], b: number[]): number => a.reduce((total, value, j) => total + value * b[j], 0);
  const basis: number[][] = [];
  let x = rows[0].map(() => 0);
  rows.forEach((row, i) => {
    let rest = row;
    for (const unit of basis) {
      const along = dot(rest, unit);
      rest = rest.map((value, j) => value - along * unit[j]);
    }
    const length = Math.hypot(...rest);
    if (length < DEPENDENT_ROW) return;
    const unit = rest.map((value) => value / length);
    const distance = (targets[i] - dot(row, x)) / length;
    x = x.map((value, j) => value + distance * unit[j]);
    basis.push(unit);
  });
  return x;
}

/** Random jets that obey the equations: each sample is moved onto them by Gauss-Newton steps of least norm. */
export function pointsOnShell(equations: Expr[]): Point[] {
  const live = equations.filter((e) => e !== ZERO);
  const free = variablesOf(...live).filter((v) => derivativeOrder(v) > 0);
  const gradients = live.map(gradient);
  const points: Point[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const moved = new Map<Variable, number>();
    const point: Point = (v) => moved.get(v) ?? sampleValue(v, sample);
    for (let iteration = 0; iteration < MOST_STEPS && free.length > 0; iteration++) {
      const at = evaluator(point);
      const rows = gradients.map((partials) => free.map((v) => at(partials.get(v) ?? ZERO)));
      const norms = rows.map((row) => Math.hypot(...row) || 1);
      const residual = live.map((e, i) => at(e) / norms[i]);
      if (![...norms, ...residual].every(Number.isFinite)) break;
      const step = shortestSolution(
        rows.map((row, i) => row.map((entry) => entry / norms[i])),
        residual,
      );
      const length = Math.hypot(...step);
      free.forEach((v, i) => moved.set(v, point(v) - step[i] / Math.max(1, length)));
      if (length < SETTLED / 10) break;
    }
    if (live.every((e) => relativeSize(e, point) < SETTLED)) points.push(point);
  }
  // Some end where a derivative vanishes by chance, as r′ at a throat. An identity may divide by it.
  const zerosAt = (point: Point): number => free.filter((v) => Math.abs(point(v)) < DEPENDENT_ROW).length;
  const fewest = Math.min(...points.map(zerosAt));
  return points.filter((point) => zerosAt(point) === fewest);
}

/** How far `e` is from vanishing at the points, relative to its terms; NaN if it is real at none. */
export function largestViolation(e: Expr, points: Point[]): number {
  const sizes = points.map((point) => relativeSize(e, point)).filter((size) => !Number.isNaN(size));
  return sizes.length > 0 ? Math.max(...sizes) : NaN;
}

/** Below this, a violation is rounding error. */
export const ON_SHELL_TOLERANCE = 1e-9;
