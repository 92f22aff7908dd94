/** Arithmetic on truncated Taylor series (Griewank and Walther, Evaluating Derivatives, chapter 13). */

/** The coefficients of the powers 0, 1, 2, … Operands have one length, which is also that of the result. */
export type Taylor = number[];

export const isConstant = (a: Taylor): boolean => a.every((c, n) => n === 0 || c === 0);

export const constantLike = (a: Taylor, value: number): Taylor => a.map((_, n) => (n === 0 ? value : 0));

export const product = (a: Taylor, b: Taylor): Taylor =>
  a.map((_, n) => {
    let total = 0;
    for (let k = 0; k <= n; k++) total += a[k] * b[n - k];
    return total;
  });

export const valueAt = (a: ArrayLike<number>, t: number): number =>
  Array.from(a).reduceRight((total, c) => total * t + c, 0);

/** Not finite where the power has a pole or a branch point. */
export function power(a: Taylor, exponent: number): Taylor {
  if (isConstant(a)) return constantLike(a, a[0] ** exponent);
  if (a[0] === 0 && Number.isInteger(exponent) && exponent >= 0)
    return Array<Taylor>(Math.min(exponent, a.length)).fill(a).reduce(product, constantLike(a, 1));
  const result = [a[0] ** exponent];
  for (let n = 1; n < a.length; n++) {
    let total = 0;
    for (let k = 1; k <= n; k++) total += (k * exponent + k - n) * a[k] * result[n - k];
    result[n] = total / (n * a[0]);
  }
  return result;
}

/** f(a), by Horner's rule, from the series of f about a[0]. */
export function composed(f: Taylor, a: Taylor): Taylor {
  const result = constantLike(a, f[a.length - 1]);
  for (let j = a.length - 2; j >= 0; j--) {
    for (let n = a.length - 1 - j; n > 0; n--) {
      result[n] = 0;
      // A slope that isn't finite spoils no order that it doesn't reach.
      for (let k = 1; k <= n; k++) if (a[k] !== 0) result[n] += a[k] * result[n - k];
    }
    result[0] = f[j];
  }
  return result;
}
