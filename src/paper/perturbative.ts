/** Linear scalar-Gauss-Bonnet gravity to second order in α, at rh = β = 1. docs/paper.md derives the corrections. */

const polynomial = (x: number, coefficients: number[]): number =>
  coefficients.reduceRight((total, c) => total * x + c, 0);

/** The shift of the horizon, which the paper leaves out: 4 ρ_H = 1 + 2 c α². */
const C = 2383 / 1155;

/** The paper's f₂ and m₂ in x, without their factor α². */
const f2 = (x: number): number =>
  ((x * (x * x - 1)) / 1155) * polynomial(x, [2383, 154, 0, 55594, 0, -102410, 0, 83094, 0, -32956, 0, 5460]);
const m2 = (x: number): number =>
  ((32 * x * (1 - x)) / (1155 * (1 + x) ** 4)) *
  polynomial(x, [-2383, 25337, 25337, -37033, -37033, 27031, 27031, -10094, -10094, 1610, 1610]);

export type Profile = (x: number, alpha: number) => number;

export const SCHWARZSCHILD = { f: (x: number): number => x * x, m: (x: number): number => 16 / (1 + x) ** 4 };

export const CORRECTED: Record<"f" | "m" | "psi", Profile> = {
  f: (x, alpha) => SCHWARZSCHILD.f(x) + alpha ** 2 * (2 * f2(x) + 2 * C * x * (1 - x * x)),
  m: (x, alpha) => SCHWARZSCHILD.m(x) + alpha ** 2 * (2 * m2(x) - (64 * C * (1 - x * x)) / (1 + x) ** 5),
  psi: (x, alpha) => alpha * (2 / 3) * (1 - x * x) * polynomial(x * x, [11, -7, 2]),
};

export const PRINTED: Record<"f" | "m", Profile> = {
  f: (x, alpha) => SCHWARZSCHILD.f(x) + alpha ** 2 * f2(x),
  m: (x, alpha) => SCHWARZSCHILD.m(x) + alpha ** 2 * m2(x),
};

export const horizonScale = (alpha: number): number => 1 + 2 * C * alpha ** 2;

/** Schwarzschild's value, and the coefficient of α². The paper prints half of each coefficient. */
export const SHIFTS = {
  mass: { value: 1 / 2, coefficient: 49 / 5 },
  lightRingRadius: { value: 3 / 2, coefficient: 10.41729 },
  iscoRadius: { value: 3, coefficient: 31.97368 },
};
