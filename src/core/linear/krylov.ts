/** The two iterative solvers of the paper's section II.F. Each gives up with undefined. */
import { ROUNDING } from "../precision.js";
import { dot, length, plus, scale } from "./vectors.js";

export type Operator = (x: Float64Array) => Float64Array;

export type KrylovMethod = (
  apply: Operator,
  b: Float64Array,
  maxIterations: number,
  tolerance?: number,
) => Float64Array | undefined;

/** Saad and Schultz's method, with modified Gram-Schmidt and Givens rotations. */
export const gmres: KrylovMethod = (apply, b, maxIterations, tolerance = ROUNDING) => {
  const size = length(b);
  if (size === 0) return b;
  const basis = [scale(b.slice(), 1 / size)];
  const triangle: number[][] = [];
  const rotations: [number, number][] = [];
  const projected = [size];
  for (let k = 0; k < maxIterations; k++) {
    const next = apply(basis[k]);
    const column = basis.map((v) => {
      const overlap = dot(next, v);
      plus(next, -overlap, v, next);
      return overlap;
    });
    const rest = length(next);
    if (!Number.isFinite(rest)) return undefined;
    rotations.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [
        cos * column[i] + sin * column[i + 1],
        cos * column[i + 1] - sin * column[i],
      ];
    });
    const radius = Math.hypot(column[k], rest);
    const [cos, sin] = [column[k] / radius, rest / radius];
    rotations.push([cos, sin]);
    column[k] = radius;
    triangle.push(column);
    projected.push(-sin * projected[k]);
    projected[k] *= cos;
    if (Math.abs(projected[k + 1]) <= tolerance * size) {
      const x = new Float64Array(b.length);
      for (let i = k; i >= 0; i--) {
        const weight = projected[i] / triangle[i][i];
        for (let j = 0; j < i; j++) projected[j] -= weight * triangle[i][j];
        plus(x, weight, basis[i], x);
      }
      return x;
    }
    basis.push(scale(next, 1 / rest));
  }
  return undefined;
};

/** Van der Vorst's stabilised biconjugate gradients. */
export const bicgstab: KrylovMethod = (apply, b, maxIterations, tolerance = ROUNDING) => {
  const goal = tolerance * length(b);
  const x = new Float64Array(b.length);
  const residual = b.slice();
  let direction: Float64Array = b.slice();
  let rho = dot(b, b);
  for (let k = 0; k < maxIterations && rho !== 0; k++) {
    const image = apply(direction);
    const alpha = rho / dot(b, image);
    plus(x, alpha, direction, x);
    if (length(plus(residual, -alpha, image, residual)) <= goal) return x;
    const smoothed = apply(residual);
    const omega = dot(smoothed, residual) / dot(smoothed, smoothed);
    plus(x, omega, residual, x);
    if (length(plus(residual, -omega, smoothed, residual)) <= goal) return x;
    const previous = rho;
    rho = dot(b, residual);
    direction = plus(residual, (rho / previous) * (alpha / omega), plus(direction, -omega, image));
  }
  return goal === 0 ? x : undefined;
};
