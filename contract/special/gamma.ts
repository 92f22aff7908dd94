/** The gamma function, its two incomplete parts and the error function. Formulas are cited from the DLMF. */
import {
  add,
  complex,
  distance,
  divide,
  modulus,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../complex.js";
import { exp, log } from "../complex-functions.js";
import { MOST_TERMS, sumOfSeries } from "./sum.js";

const ONE = complex(1);

/** B₂ₖ / (2k (2k − 1)), which reach rounding from `STIRLING_FROM` on (5.11.1). */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 10;

export const isPoleOfGamma = (s: number): boolean => s <= 0 && Number.isInteger(s);

export function gamma(s: number): number {
  if (isPoleOfGamma(s)) return Infinity;
  if (s < 0) {
    const nearest = Math.round(s);
    return Math.PI / ((-1) ** nearest * Math.sin(Math.PI * (s - nearest)) * gamma(1 - s));
  }
  if (s < STIRLING_FROM) return gamma(s + 1) / s;
  const correction = STIRLING.reduceRight((total, coefficient) => total / (s * s) + coefficient) / s;
  const half = s ** (s / 2 - 0.25);
  return Math.sqrt(2 * Math.PI) * half * Math.exp(-s) * half * Math.exp(correction);
}

const power = (z: Complex, s: number): Complex => exp(scaled(log(z), s));
const weight = (z: Complex, s: number): Complex => exp(subtract(scaled(log(z), s), z));

/** The power series cancels by a factor e^(|z| + Re z), and Legendre's fraction is slow where that is small. */
const suitsPowerSeries = (z: Complex): boolean => modulus(z) + z.re <= 2;

/** Kummer's form of it cancels by e^(|z| − Re z), and far out has more terms than the fraction. */
const suitsKummersSeries = (z: Complex): boolean => modulus(z) - z.re <= 2 && modulus(z) < 10;

/** Γ(s, z) by Legendre's continued fraction (8.9.2), from ever deeper until it settles. */
function upperByFraction(z: Complex, s: number): Complex {
  const factor = weight(z, s);
  if (modulus(factor) === 0) return factor;
  let last = complex(NaN);
  for (let depth = 8; depth < MOST_TERMS; depth *= 2) {
    let tail = complex(z.re + 2 * depth + 1 - s, z.im);
    for (let n = depth; n > 0; n--)
      tail = add(complex(z.re + 2 * n - 1 - s, z.im), divide(complex(n * (s - n)), tail));
    // The error falls as e^(−c √depth), so this one's is far below the difference.
    if (distance(tail, last) <= 1e-13 * modulus(tail)) return divide(factor, tail);
    last = tail;
  }
  return complex(NaN, NaN);
}

/** Σ (−1)ⁿ term(n) / n!, where term(n) holds zⁿ. `term` is given (−z)ⁿ / n! and (−1)ⁿ / n!. */
function alternating(z: Complex, term: (n: number, withPower: Complex, bare: number) => Complex): Complex {
  let [withPower, bare] = [ONE, 1];
  return sumOfSeries((n) => {
    if (n > 0) [withPower, bare] = [multiply(withPower, scaled(z, -1 / n)), -bare / n];
    return term(n, withPower, bare);
  }, modulus(z));
}

/** ∫ t^(s−1) e^(−t) dt from 1 to z, term by term, which has no pole at any s. */
function integralFromOne(z: Complex, s: number): Complex {
  const [logarithm, leading] = [log(z), power(z, s)];
  return alternating(z, (n, withPower, bare) => {
    const exponent = scaled(logarithm, s + n);
    if (modulus(exponent) > 1)
      return scaled(subtract(multiply(leading, withPower), complex(bare)), 1 / (s + n));
    let term = logarithm;
    return scaled(
      sumOfSeries((k) => (k === 0 ? term : (term = multiply(term, scaled(exponent, 1 / (k + 1)))))),
      bare,
    );
  });
}

/** Whether γ(s, z) is found first, and Γ(s, z) from it: it is then the smaller, or neither is small. */
const isLowerFirst = (z: Complex, s: number): boolean => s > 1 && (modulus(z) < s || suitsPowerSeries(z));

/** γ(s, z), the integral of t^(s−1) e^(−t) from 0 to z (8.7.1). */
export function lowerGamma(z: Complex, s: number): Complex {
  if (modulus(z) === 0) return complex(s > 0 ? 0 : Infinity);
  if (modulus(z) < s || (s > 0 && suitsKummersSeries(z))) {
    let term = complex(1 / s);
    const sum = sumOfSeries(
      (n) => (n === 0 ? term : (term = multiply(term, scaled(z, 1 / (s + n))))),
      modulus(z) - s,
    );
    return multiply(weight(z, s), sum);
  }
  if (!suitsPowerSeries(z)) return subtract(complex(gamma(s)), upperGamma(z, s));
  return multiply(
    power(z, s),
    alternating(z, (n, withPower) => scaled(withPower, 1 / (s + n))),
  );
}

/** Γ(s, z), the integral from z to infinity. */
export function upperGamma(z: Complex, s: number): Complex {
  if (modulus(z) === 0) return complex(gamma(s));
  if (z.re === Infinity) return complex(0);
  if (isLowerFirst(z, s)) return subtract(complex(gamma(s)), lowerGamma(z, s));
  if (!suitsPowerSeries(z)) return upperByFraction(z, s);
  return subtract(upperByFraction(ONE, s), integralFromOne(z, s));
}

/** erf z = γ(½, z²) / √π in the right half plane (8.4.1). */
export function errorFunction(z: Complex): Complex {
  if (modulus(z) ** 2 < Number.EPSILON) return scaled(z, 2 / Math.sqrt(Math.PI));
  const sign = z.re < 0 ? -1 : 1;
  const square = complex((z.re - z.im) * (z.re + z.im), 2 * Math.abs(z.re) * (sign * z.im));
  return divide(lowerGamma(square, 0.5), complex(sign * gamma(0.5)));
}
