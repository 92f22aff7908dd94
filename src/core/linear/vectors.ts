/** NaN if any entry is. */
export function largest(v: ArrayLike<number>, from = 0, to = v.length): number {
  let most = 0;
  for (let i = from; i < to; i++) most = Math.max(most, Math.abs(v[i]));
  return most;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Σ data[row + j] · x[j]. In four sums, since each addition to a single one would wait for the last. */
export function rowTimes(data: Float64Array, row: number, x: Float64Array, from: number, to: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let j = from;
  for (; j + 3 < to; j += 4) {
    a += data[row + j] * x[j];
    b += data[row + j + 1] * x[j + 1];
    c += data[row + j + 2] * x[j + 2];
    d += data[row + j + 3] * x[j + 3];
  }
  for (; j < to; j++) a += data[row + j] * x[j];
  return a + b + (c + d);
}

export const length = (v: ArrayLike<number>): number => Math.sqrt(dot(v, v));

/** out = a + factor · b */
export function plus(
  a: Float64Array,
  factor: number,
  b: Float64Array,
  out: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i++) out[i] = a[i] + factor * b[i];
  return out;
}

/** In place. */
export function scale(v: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < v.length; i++) v[i] *= factor;
  return v;
}

/** Evenly spaced, with both ends exact, and 0.3 rather than 0.30000000000000004 between them. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  const last = count - 1;
  const rounding = 2 * Number.EPSILON * largest([from, to]);
  const between = (i: number): number => {
    const exact = from + ((to - from) * i) / last;
    const tidy = Math.abs(exact) <= rounding ? 0 : Number(exact.toPrecision(12));
    return Math.abs(tidy - exact) <= rounding ? tidy : exact;
  };
  return Array.from({ length: count }, (_, i) => (i === 0 ? from : i === last ? to : between(i)));
}

/** The measure of every error that bhforge reports. */
export const relativeError = (value: number, other: number): number =>
  Math.abs(value - other) / Math.max(1, Math.abs(value));
