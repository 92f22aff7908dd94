/** The special functions that metrics use, as real, complex and Taylor arithmetic need them. */
import { complex, type Complex } from "../complex.js";
import type { MathematicalFunction } from "../mathematical-function.js";
import { power, product, type Taylor } from "../taylor.js";
import { errorFunction, lowerGamma, upperGamma } from "./gamma.js";
import { hypergeometric } from "./hypergeometric.js";
import { lambertW } from "./lambert.js";

type Series = (x: number, degree: number, indices: number[]) => Taylor;

/** `slope` gives the series of the derivative, and `isReal` says whether x is off the cut. */
function special(
  f: (z: Complex, ...indices: number[]) => Complex,
  slope: Series,
  isReal: (x: number, indices: number[]) => boolean,
): MathematicalFunction {
  const real = (x: number, indices: number[]): number =>
    isReal(x, indices) ? f(complex(x), ...indices).re : NaN;
  const taylor: Series = (x, degree, indices) => [
    real(x, indices),
    ...(degree > 0 ? slope(x, degree - 1, indices) : []).map((c, n) => c / (n + 1)),
  ];
  return { real, complex: (z: Complex, indices: number[]): Complex => f(z, ...indices), taylor };
}

/** The first coefficient, and the rule for the one of index n. */
function recurrence(degree: number, first: number, next: (n: number, before: Taylor) => number): Taylor {
  const series = [first];
  for (let n = 1; n <= degree; n++) series.push(next(n, series));
  return series;
}

const gaussian: Series = (x, degree) =>
  recurrence(
    degree,
    (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x),
    (n, c) => (-2 * (x * c[n - 1] + (c[n - 2] ?? 0))) / n,
  );

const gammaIntegrand: Series = (x, degree, [s]) =>
  product(
    power(
      recurrence(degree, x, (n) => Number(n === 1)),
      s - 1,
    ),
    recurrence(degree, Math.exp(-x), (n, c) => -c[n - 1] / n),
  );

/** With E = e^(−W), the derivatives obey (1 + W) W′ = E and E′ = −E W′. */
const slopeOfLambertW: Series = (x, degree) => {
  const w = lambertW(complex(x)).re;
  const decay = [Math.exp(-w)];
  return recurrence(degree, decay[0] / (1 + w), (n, slope) => {
    decay.push(-slope.reduce((total, c, k) => total + c * decay[n - 1 - k], 0) / n);
    return (decay[n] - slope.reduce((total, c, k) => total + (c * slope[n - 1 - k]) / (n - k), 0)) / (1 + w);
  });
};

const slopeOfHypergeometric: Series = (x, degree, [a, b, c]) => {
  const factors = recurrence(
    degree,
    (a * b) / c,
    (n, before) => (before[n - 1] * (a + n) * (b + n)) / ((c + n) * n),
  );
  return factors.map(
    (factor, n) => factor && factor * hypergeometric(complex(x), a + n + 1, b + n + 1, c + n + 1).re,
  );
};

const isGammaReal = (x: number, [s]: number[]): boolean => x >= 0 || (s > 0 && Number.isInteger(s));

export const SPECIAL_FUNCTIONS = {
  erf: special(errorFunction, gaussian, () => true),
  lambertW: special(lambertW, slopeOfLambertW, (x) => x >= -1 / Math.E),
  lowerGamma: special(lowerGamma, gammaIntegrand, isGammaReal),
  upperGamma: special(upperGamma, (...args) => gammaIntegrand(...args).map((c) => -c), isGammaReal),
  hypergeometric: special(
    hypergeometric,
    slopeOfHypergeometric,
    (x, [a, b]) => x <= 1 || [a, b].some((index) => index <= 0 && Number.isInteger(index)),
  ),
};
