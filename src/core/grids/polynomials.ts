import { memoised } from "./axis.js";

/** Gauss-Legendre points and weights on [−1, 1], by Newton's method on the Legendre polynomial. */
export const gaussLegendre = memoised((count) => {
  const points: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < count; i++) {
    let t = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let step = 0; step < 5; step++) {
      let value = t;
      let before = 1;
      for (let n = 2; n <= count; n++) {
        const next = ((2 * n - 1) * t * value - (n - 1) * before) / n;
        before = value;
        value = next;
      }
      slope = (count * (t * value - before)) / (t * t - 1);
      t -= value / slope;
    }
    points.push(t);
    weights.push(2 / ((1 - t * t) * slope * slope));
  }
  return { points, weights };
});

/** Writes T_j(t), then T_j′(t), then T_j″(t), each for j below `count`, which is at least 2. */
export function chebyshevWeights(count: number, t: number, out: Float64Array, at = 0): Float64Array {
  const slopes = at + count;
  const curvatures = slopes + count;
  out[at] = out[slopes + 1] = 1;
  out[at + 1] = t;
  out[slopes] = out[curvatures] = out[curvatures + 1] = 0;
  for (let j = 1; j + 1 < count; j++) {
    out[at + j + 1] = 2 * t * out[at + j] - out[at + j - 1];
    out[slopes + j + 1] = 2 * t * out[slopes + j] + 2 * out[at + j] - out[slopes + j - 1];
    out[curvatures + j + 1] = 2 * t * out[curvatures + j] + 4 * out[slopes + j] - out[curvatures + j - 1];
  }
  return out;
}

/** The angles in (0, π) at which `cosineSeries` wants its samples; their cosines are Chebyshev's points. */
export const cosineAngles = memoised((count) =>
  Array.from({ length: count }, (_, i) => (Math.PI * (i + 0.5)) / count),
);

const quarterSteps = memoised((count) =>
  Float64Array.from({ length: 4 * count }, (_, i) => Math.cos((Math.PI * i) / (2 * count))),
);

/** The c_j of Σ c_j cos(j φ). */
export function cosineSeries(samples: Float64Array): Float64Array {
  const count = samples.length;
  const cosines = quarterSteps(count);
  const series = new Float64Array(count);
  // A constant comes out exact, so that a guess which is the solution stays one.
  const offset = samples[0];
  for (let j = 0; j < count; j++) {
    let total = 0;
    for (let i = 0, phase = j; i < count; i++) {
      total += (samples[i] - offset) * cosines[phase];
      phase += 2 * j;
      if (phase >= 4 * count) phase -= 4 * count;
    }
    series[j] = j === 0 ? offset + total / count : (2 * total) / count;
  }
  return series;
}

/**
 * Newton's interpolation polynomial (the paper's section II.B) through `count` nodes from `first` on. Writes the
 * weights of their values in the polynomial at x, then in its first and in its second derivative.
 */
export function newtonWeights(
  nodes: number[],
  first: number,
  count: number,
  x: number,
  out: Float64Array,
  at = 0,
): void {
  out.fill(0, at, at + 3 * count);
  let left = first;
  while (left + 1 < first + count && nodes[left + 1] <= x) left++;
  let right = left + 1;
  const taken: number[] = [];
  // The weight of each taken node in the highest divided difference, and the product of (x − node) with its derivatives.
  const divided: number[] = [];
  let [product, slope, curvature] = [1, 0, 0];
  while (taken.length < count) {
    const isLeftNearer = right === first + count || (left >= first && x - nodes[left] <= nodes[right] - x);
    const next = isLeftNearer ? left-- : right++;
    let own = 1;
    for (let i = 0; i < taken.length; i++) {
      const gap = nodes[taken[i]] - nodes[next];
      divided[i] /= gap;
      own *= -gap;
    }
    taken.push(next);
    divided.push(1 / own);
    for (let i = 0; i < taken.length; i++) {
      const to = at + taken[i] - first;
      out[to] += divided[i] * product;
      out[to + count] += divided[i] * slope;
      out[to + 2 * count] += divided[i] * curvature;
    }
    const offset = x - nodes[next];
    curvature = curvature * offset + 2 * slope;
    slope = slope * offset + product;
    product *= offset;
  }
}
