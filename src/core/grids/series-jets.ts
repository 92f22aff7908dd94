/** The innermost loop of every spectral solve: series along x, summed with their first two derivatives. */
import type { Stencil } from "./axis.js";

/**
 * Series i has its terms from values[starts[i]] on, `step` apart, and its jet goes to out[to + 3i]. Three are summed at
 * once, since loading a weight costs as much as using it; and from the smallest term up, which loses least to rounding.
 */
export function seriesJets(
  values: Float64Array,
  starts: Int32Array,
  step: number,
  { count, weights, at, stride, scale }: Stencil,
  out: Float64Array,
  to: number,
): void {
  const last = starts.length - 1;
  for (let i = 0; i <= last; i += 3) {
    // Where fewer than three are left, the last is summed again.
    const second = Math.min(i + 1, last);
    const third = Math.min(i + 2, last);
    const startOfU = starts[i];
    const startOfV = starts[second];
    const startOfW = starts[third];
    let u = 0;
    let uX = 0;
    let uXX = 0;
    let v = 0;
    let vX = 0;
    let vXX = 0;
    let w = 0;
    let wX = 0;
    let wXX = 0;
    for (let j = at + count - 1, term = (count - 1) * step; term >= 0; j--, term -= step) {
      const value = weights[j];
      const slope = weights[j + stride];
      const curvature = weights[j + 2 * stride];
      const ofU = values[startOfU + term];
      u += value * ofU;
      uX += slope * ofU;
      uXX += curvature * ofU;
      const ofV = values[startOfV + term];
      v += value * ofV;
      vX += slope * ofV;
      vXX += curvature * ofV;
      const ofW = values[startOfW + term];
      w += value * ofW;
      wX += slope * ofW;
      wXX += curvature * ofW;
    }
    out[to + 3 * i] = u;
    out[to + 3 * i + 1] = uX * scale;
    out[to + 3 * i + 2] = uXX * scale * scale;
    out[to + 3 * second] = v;
    out[to + 3 * second + 1] = vX * scale;
    out[to + 3 * second + 2] = vXX * scale * scale;
    out[to + 3 * third] = w;
    out[to + 3 * third + 1] = wX * scale;
    out[to + 3 * third + 2] = wXX * scale * scale;
  }
}
