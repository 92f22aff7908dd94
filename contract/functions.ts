/** The functions that a program can call, in each arithmetic. A function is added here, and nowhere in the runtime. */
import { COMPLEX_FUNCTIONS } from "./complex-functions.js";
import type { MathematicalFunction } from "./mathematical-function.js";
import { SPECIAL_FUNCTIONS } from "./special/table.js";
import { power, type Taylor } from "./taylor.js";

export type { MathematicalFunction };

type Series = (x: number, degree: number) => Taylor;

const polynomial = (degree: number, ...coefficients: number[]): Taylor =>
  Array.from({ length: degree + 1 }, (_, n) => coefficients[n] ?? 0);

/** The series of a function whose derivatives repeat. */
function cyclic(degree: number, ...derivatives: number[]): Taylor {
  let factorial = 1;
  return polynomial(degree).map((_, n) => derivatives[n % derivatives.length] / (factorial *= n || 1));
}

const exp: Series = (x, degree) => cyclic(degree, Math.exp(x));
const cos: Series = (x, degree) => cyclic(degree, Math.cos(x), -Math.sin(x), -Math.cos(x), Math.sin(x));
const sinh: Series = (x, degree) => cyclic(degree, Math.sinh(x), Math.cosh(x));
const cosh: Series = (x, degree) => cyclic(degree, Math.cosh(x), Math.sinh(x));
const slopeOfAsin: Series = (x, degree) => power(polynomial(degree, 1 - x * x, -2 * x, -1), -1 / 2);

/** A function of `Math`, whose series is the integral of that of its slope. */
function elementary(name: keyof typeof COMPLEX_FUNCTIONS, slope: Series): MathematicalFunction {
  const real = Math[name];
  const taylor: Series = (x, degree) => [real(x), ...slope(x, degree - 1).map((c, n) => c / (n + 1))];
  return { real, complex: COMPLEX_FUNCTIONS[name], taylor };
}

export const FUNCTIONS = {
  sqrt: elementary("sqrt", (x, degree) => power(polynomial(degree, 4 * x, 4), -1 / 2)),
  exp: elementary("exp", exp),
  expm1: elementary("expm1", exp),
  log: elementary("log", (x, degree) => power(polynomial(degree, x, 1), -1)),
  log1p: elementary("log1p", (x, degree) => power(polynomial(degree, 1 + x, 1), -1)),
  abs: elementary("abs", (x, degree) => polynomial(degree, Math.sign(x) || NaN)),
  sign: elementary("sign", (x, degree) => polynomial(degree, x === 0 ? NaN : 0)),
  sin: elementary("sin", cos),
  cos: elementary("cos", (x, degree) => cyclic(degree, -Math.sin(x), -Math.cos(x), Math.sin(x), Math.cos(x))),
  tan: elementary("tan", (x, degree) => power(cos(x, degree), -2)),
  asin: elementary("asin", slopeOfAsin),
  acos: elementary("acos", (x, degree) => slopeOfAsin(x, degree).map((c) => -c)),
  atan: elementary("atan", (x, degree) => power(polynomial(degree, 1 + x * x, 2 * x, 1), -1)),
  sinh: elementary("sinh", cosh),
  cosh: elementary("cosh", sinh),
  tanh: elementary("tanh", (x, degree) => power(cosh(x, degree), -2)),
  ...SPECIAL_FUNCTIONS,
} satisfies Record<string, MathematicalFunction>;

export type FunctionName = keyof typeof FUNCTIONS;
