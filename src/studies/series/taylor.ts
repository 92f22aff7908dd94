/** Arithmetic on truncated Taylor series (Griewank and Walther, Evaluating Derivatives, chapter 13). */
import type { ElementaryFunction } from "../../../contract/series.js";

/** The coefficients of the powers 0, 1, 2, … Operands have one length, which is also that of the result. */
export type Taylor = number[];

function sumOver(from: number, to: number, term: (k: number) => number): number {
  let total = 0;
  for (let k = from; k <= to; k++) total += term(k);
  return total;
}

const isConstant = (a: Taylor): boolean => a.every((c, n) => n === 0 || c === 0);
const constantLike = (a: Taylor, value: number): Taylor => a.map((_, n) => (n === 0 ? value : 0));
const scaled = (factor: number, a: Taylor): Taylor => a.map((c) => factor * c);
const onePlus = (a: Taylor): Taylor => a.with(0, 1 + a[0]);

export const product = (a: Taylor, b: Taylor): Taylor =>
  a.map((_, n) => sumOver(0, n, (k) => a[k] * b[n - k]));

export const valueAt = (a: ArrayLike<number>, t: number): number =>
  Array.from(a).reduceRight((total, c) => total * t + c, 0);

/** Not finite where the power has a pole or a branch point. */
function constantPower(a: Taylor, exponent: number): Taylor {
  if (isConstant(a)) return constantLike(a, a[0] ** exponent);
  if (a[0] === 0 && Number.isInteger(exponent) && exponent >= 0)
    return Array<Taylor>(Math.min(exponent, a.length)).fill(a).reduce(product, constantLike(a, 1));
  const result = [a[0] ** exponent];
  for (let n = 1; n < a.length; n++)
    result[n] = sumOver(1, n, (k) => (k * exponent + k - n) * a[k] * result[n - k]) / (n * a[0]);
  return result;
}

export const power = (a: Taylor, b: Taylor): Taylor =>
  isConstant(b) ? constantPower(a, b[0]) : applied("exp", product(b, applied("log", a)));

/** Each function's derivative at a, in terms of a and of the function's own value f there. */
const SLOPES: Record<ElementaryFunction, (a: Taylor, f: Taylor) => Taylor> = {
  exp: (_, f) => f,
  expm1: (a) => applied("exp", a),
  log: (a) => constantPower(a, -1),
  log1p: (a) => constantPower(onePlus(a), -1),
  abs: (a) => constantLike(a, Math.sign(a[0]) || NaN),
  sign: (a) => constantLike(a, a[0] === 0 ? NaN : 0),
  sin: (a) => applied("cos", a),
  cos: (a) => scaled(-1, applied("sin", a)),
  tan: (a) => constantPower(applied("cos", a), -2),
  asin: (a) => constantPower(onePlus(scaled(-1, product(a, a))), -1 / 2),
  acos: (a, f) => scaled(-1, SLOPES.asin(a, f)),
  atan: (a) => constantPower(onePlus(product(a, a)), -1),
  sinh: (a) => applied("cosh", a),
  cosh: (a) => applied("sinh", a),
  tanh: (a) => constantPower(applied("cosh", a), -2),
};

/** f(a), by integrating f′(a) a′. */
export function applied(name: ElementaryFunction, a: Taylor): Taylor {
  const result = constantLike(a, Math[name](a[0]));
  if (isConstant(a)) return result;
  // The slope is needed to one order less, which ends the recursion. That of exp is the result as it fills in.
  const slope = SLOPES[name](a.slice(0, -1), result);
  for (let n = 1; n < a.length; n++) result[n] = sumOver(1, n, (k) => k * a[k] * slope[n - k]) / n;
  return result;
}
