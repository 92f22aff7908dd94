/** Functions of series, with real or complex coefficients. They are few in a program, so they go point by point. */
import { generalPower } from "../../contract/complex-functions.js";
import { add, complex, modulus, multiply, scaled, type Complex } from "../../contract/complex.js";
import { FUNCTIONS, type MathematicalFunction } from "../../contract/functions.js";
import type { Call } from "../../contract/program.js";
import { composed, constantLike, isConstant, power, product, type Taylor } from "../../contract/taylor.js";

/** A function's indices must be constant: no derivatives by them are known. */
export function applied(name: Call[0], [a, ...others]: Taylor[]): Taylor {
  if (name === "pow") {
    const [b] = others;
    return isConstant(b) ? power(a, b[0]) : applied("exp", [product(b, applied("log", [a]))]);
  }
  const f: MathematicalFunction = FUNCTIONS[name];
  const indices = others.map((index) => (isConstant(index) ? index[0] : NaN));
  if (isConstant(a)) return constantLike(a, f.real(a[0], indices));
  return composed(f.taylor(a[0], a.length - 1, indices), a);
}

const isConstantComplex = (a: Complex[]): boolean => isConstant(a.map(modulus));

const complexProduct = (a: Complex[], b: Complex[]): Complex[] =>
  a.map((_, n) =>
    a
      .slice(0, n + 1)
      .map((c, k) => multiply(c, b[n - k]))
      .reduce(add),
  );

/**
 * The series of f about z, by Cauchy's integral. The circle shrinks until its last harmonics are down to rounding,
 * which shows that it holds no pole and crosses no cut.
 */
function seriesAbout(f: (z: Complex) => Complex, z: Complex, degree: number): Complex[] {
  const count = 32 + 2 * degree;
  const turns = Array.from({ length: count }, (_, j) => (2 * Math.PI * j) / count);
  const roots = turns.map((angle) => complex(Math.cos(angle), -Math.sin(angle)));
  const widest = Math.max(1, modulus(z));
  for (let radius = widest; radius > widest * Math.sqrt(Number.EPSILON); radius /= 2) {
    const values = roots.map(({ re, im }) => f(complex(z.re + radius * re, z.im - radius * im)));
    const harmonic = (n: number): Complex =>
      scaled(values.map((value, j) => multiply(value, roots[(n * j) % count])).reduce(add), 1 / count);
    const rounding = count * Number.EPSILON * Math.max(...values.map(modulus));
    if (rounding < Infinity && modulus(harmonic(count - 1)) + modulus(harmonic(count - 2)) <= rounding)
      return Array.from({ length: degree + 1 }, (_, n) => scaled(harmonic(n), radius ** -n));
  }
  return Array<Complex>(degree + 1).fill(complex(NaN));
}

export function appliedToComplex(name: Call[0], [a, ...others]: Complex[][]): Complex[] {
  if (name === "pow" && !isConstantComplex(others[0]))
    return appliedToComplex("exp", [complexProduct(others[0], appliedToComplex("log", [a]))]);
  const indices = others.map((index) => (isConstantComplex(index) ? index[0].re : NaN));
  const f = (z: Complex): Complex =>
    name === "pow"
      ? generalPower(z, others[0][0])
      : (FUNCTIONS[name] as MathematicalFunction).complex(z, indices);
  const change = a.with(0, complex(0));
  const value = f(complex(a[0].re, a[0].im + 0));
  if (isConstantComplex(a)) return change.with(0, value);
  const series = seriesAbout(f, a[0], a.length - 1).with(0, value);
  return series.reduceRight(
    (total, c) => complexProduct(total, change).with(0, c),
    a.map(() => complex(0)),
  );
}
