/** Chebyshev series in any number of variables, as nested lists. The outermost index is the first variable's. */

/** Lists may differ in length, since each ends where its terms become negligible. */
export type Series = number[] | Series[];

const isInnermost = (series: Series): series is number[] => typeof series[0] === "number";

/** The value and the derivative, by Clenshaw's recurrence. */
export function chebyshevJet(series: number[], t: number): [number, number] {
  let [next, after, nextSlope, afterSlope] = [0, 0, 0, 0];
  for (let j = series.length - 1; j > 0; j--) {
    const slope = 2 * next + 2 * t * nextSlope - afterSlope;
    const sum = series[j] + 2 * t * next - after;
    afterSlope = nextSlope;
    nextSlope = slope;
    after = next;
    next = sum;
  }
  return [series[0] + t * next - after, next + t * nextSlope - afterSlope];
}

/** With one value for each variable. */
export function chebyshevSum(series: Series, [first, ...rest]: number[]): number {
  return chebyshevJet(
    isInnermost(series) ? series : series.map((inner) => chebyshevSum(inner, rest)),
    first,
  )[0];
}

export const depthOf = (series: Series): number => (isInnermost(series) ? 1 : 1 + depthOf(series[0]));

/** The innermost lists, each with the indices that lead to it. */
export function rowsOf(series: Series, indices: number[] = []): { indices: number[]; row: number[] }[] {
  return isInnermost(series)
    ? [{ indices, row: series }]
    : series.flatMap((inner, i) => rowsOf(inner, [...indices, i]));
}

/** The length of the longest list at each depth. */
export function shapeOf(series: Series): number[] {
  if (isInnermost(series)) return [series.length];
  const shapes = series.map(shapeOf);
  return [series.length, ...shapes[0].map((_, depth) => Math.max(...shapes.map((shape) => shape[depth])))];
}

/** Digits this far below the negligible terms would only lengthen the exports. */
const KEPT_BELOW = 100;

/** A full array, with the last index running fastest, less the terms at the end of each list that are negligible. */
export function trimmed(terms: Float64Array, [count, ...inner]: number[], negligible: number): Series {
  const stride = terms.length / count;
  const last = terms.findLastIndex((term) => Math.abs(term) > negligible);
  const kept = Array.from({ length: 1 + Math.floor(Math.max(0, last) / stride) }, (_, i) => i * stride);
  if (inner.length > 0) return kept.map((at) => trimmed(terms.subarray(at, at + stride), inner, negligible));
  // A constant, like a field's value at infinity, should read as one.
  const quantum = last > 0 ? negligible / KEPT_BELOW : negligible;
  return kept.map((at) => {
    const digits = Math.ceil(Math.log10(Math.abs(terms[at]) / quantum));
    return digits >= 1 ? Number(terms[at].toPrecision(Math.min(17, digits))) : 0;
  });
}
