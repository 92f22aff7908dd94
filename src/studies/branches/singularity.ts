/**
 * Tells when a branch ends. A solution of differential equations can turn singular in two ways: it grows without
 * bound, or the equations can no longer be solved for their highest derivatives. Neither has to do with a grid.
 */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import type { Determinant } from "../../core/linear/dense-lu.js";
import { largest } from "../../core/linear/vectors.js";
import { NEAR_HORIZON, principalDeterminants } from "../../core/kernel/principal.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { rootBetween } from "../../core/find-root.js";

export interface Regularity {
  /** The largest unknown, field or first derivative. */
  magnitude: number;
  /** At fixed places, the determinant of the equations' derivatives by the highest derivatives of the fields. */
  principal: Determinant[];
}

const PLACES = [NEAR_HORIZON, 0.03, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 0.999];

export function regularityOf(kernel: Kernel, { grid, values }: Approximation): Regularity {
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize, unknowns, parameters } = evaluator.layout;
  const { from, to, points } = grid.axis;
  const { fields } = kernel;
  let magnitude = Math.max(1, largest(evaluator.input, unknowns, parameters));
  for (const x of [from, ...points, to]) {
    const input = evaluator.at(grid.siteAt(x));
    fields.forEach(
      (_, f) => (magnitude = Math.max(magnitude, largest(input, jets + f * jetSize, jets + f * jetSize + 2))),
    );
  }
  return { magnitude, principal: principalDeterminants(evaluator, PLACES) };
}

/** How much nearer to singular a solution is than the reference: 1 for itself, and infinite once a determinant has passed zero. */
export function sharpness(now: Regularity, reference: Regularity): number {
  const isComparable =
    Math.abs(reference.principal.reduce((total, { sign }) => total + sign, 0)) === now.principal.length;
  const degeneracies = now.principal.map(({ sign, logarithm }, i) =>
    sign === reference.principal[i].sign ? Math.exp(reference.principal[i].logarithm - logarithm) : Infinity,
  );
  return Math.max(now.magnitude / reference.magnitude, ...(isComparable ? degeneracies : []));
}

/** The limit of y = y∞ + C σ^−p through three points, or NaN if they don't settle. */
export function limitOf([s0, s1, s2]: number[], [y0, y1, y2]: number[]): number {
  const ratio = (y2 - y1) / (y1 - y0);
  const misfit = (p: number): number => Math.log((1 - (s1 / s2) ** p) / ((s1 / s0) ** p - 1) / ratio);
  const [slowest, fastest] = [0.3, 40];
  if (Math.abs(y2 - y1) <= 1e-9 * Math.abs(y2) || y2 === y1 || misfit(fastest) > 0) return y2;
  if (!(misfit(slowest) > 0)) return NaN;
  const p = rootBetween(misfit, [slowest, misfit(slowest)], [fastest, misfit(fastest)], 1e-12);
  return y2 + (y2 - y1) / ((s2 / s1) ** p - 1);
}

export interface Ending {
  /** The limit of each number, or NaN where it has none. */
  numbers: number[];
  /** How far the limits still move from one point to the next. */
  changes: number[];
  growth: number;
}

/** Collects the points at which the sharpness has grown markedly, and extrapolates them to where it is infinite. */
export class Approach {
  private points: { sharpness: number; numbers: number[] }[] = [];

  add(sharpness: number, numbers: number[]): void {
    const last = this.points.at(-1)?.sharpness ?? 0;
    if (sharpness < last) this.points = [];
    if (sharpness < last || sharpness > 1.25 * last) this.points.push({ sharpness, numbers });
  }

  ending(): Ending | undefined {
    const { points } = this;
    if (points.length < 5) return undefined;
    const limits = (three: typeof points): number[] =>
      three[0].numbers.map((_, i) =>
        limitOf(
          three.map((p) => p.sharpness),
          three.map((p) => p.numbers[i]),
        ),
      );
    const [earlier, numbers] = [limits(points.slice(-4, -1)), limits(points.slice(-3))];
    const growth = points[points.length - 1].sharpness / points[0].sharpness;
    return { numbers, changes: numbers.map((value, i) => Math.abs(value - earlier[i])), growth };
  }
}
