/**
 * Chebyshev series on one or more elements, collocated at interior points. The numbers are the coefficients.
 *
 * An element may be stretched: with p the share of its width, the series is in the s for which
 * p/(1 − p) = stretch · s/(1 − s). A stretch above 1 draws the points to the upper end, and one below 1 to the lower.
 */
import { intervalOf, memoised, type Axis, type Joint, type Stencil } from "./axis.js";
import { chebyshevWeights, cosineAngles, cosineSeries } from "./polynomials.js";

/** The product of two multiples of 2^−26 is exact. */
const HALF_PRECISION = 2 ** 26;

const shareAt = (t: number, stretch: number): number => (stretch * (1 + t)) / (2 + (stretch - 1) * (1 + t));

/**
 * The interior extrema of a Chebyshev polynomial, as shares of an element. Its zeros lie nearer to the singular ends,
 * which costs a digit to rounding, and at Legendre's zeros the Jacobian may be singular. They are rounded so that
 * 1 − x² is exact: next to an end, its rounding would be the largest error of all, and the same at every Newton step.
 */
const interiorShares = (count: number, stretch: number): number[] =>
  Array.from({ length: count }, (_, i) => {
    const t = Math.sin((Math.PI * (2 * i + 1 - count)) / (2 * count + 2));
    return Math.round(HALF_PRECISION * shareAt(t, stretch)) / HALF_PRECISION;
  });

/** The t of a place that lies so far above an element's lower end, and so far below its upper. */
const variableAt = (below: number, above: number, stretch: number): number =>
  (below - stretch * above) / (below + stretch * above);

/** Turns the weights of derivatives by t = 2s − 1 into those of derivatives by 2p − 1: the chain rule. */
function stretchWeights(weights: Float64Array, at: number, count: number, t: number, stretch: number): void {
  const factor = (1 - t + stretch * (1 + t)) / 2;
  const slope = (factor * factor) / stretch;
  const curvature = (slope * factor * (stretch - 1)) / stretch;
  for (let first = at + count, second = first + count; first < at + 2 * count; first++, second++) {
    weights[second] = weights[second] * slope * slope + weights[first] * curvature;
    weights[first] *= slope;
  }
}

/** The weights at an element's points and then at its two ends, for a field of the second order. */
function weightTable(points: number, stretch: number): Float64Array {
  const stride = points + 2;
  const table = new Float64Array(3 * stride * stride);
  [...interiorShares(points, stretch), 0, 1].forEach((share, i) => {
    const t = variableAt(share, 1 - share, stretch);
    chebyshevWeights(stride, t, table, 3 * stride * i);
    if (stretch !== 1) stretchWeights(table, 3 * stride * i, stride, t, stretch);
  });
  return table;
}

const unstretchedShares = memoised((points) => interiorShares(points, 1));
const unstretchedTable = memoised((points) => weightTable(points, 1));

export class ChebyshevAxis implements Axis {
  readonly description;
  readonly from: number;
  readonly to: number;
  readonly points: number[] = [];
  readonly joints: Joint[] = [];
  private readonly pointsBefore: number[] = [];
  private readonly elementOfPoint: number[] = [];
  private readonly scratch: Float64Array;
  private readonly table: (points: number) => Float64Array;

  /** Element e lies between breaks[e] and breaks[e + 1], and has counts[e] points. */
  constructor(
    readonly breaks: number[],
    readonly counts: number[],
    readonly stretch = 1,
  ) {
    this.description = {
      method: "spectral" as const,
      breaks,
      points: counts,
      ...(stretch !== 1 && { stretch }),
    };
    this.table = stretch === 1 ? unstretchedTable : memoised((points) => weightTable(points, stretch));
    this.from = breaks[0];
    this.to = breaks[counts.length];
    this.scratch = new Float64Array(3 * (Math.max(...counts) + 2));
    counts.forEach((count, e) => {
      const pointsBefore = this.points.length;
      this.pointsBefore.push(pointsBefore);
      for (const share of stretch === 1 ? unstretchedShares(count) : interiorShares(count, stretch)) {
        this.points.push(this.place(e, share));
        this.elementOfPoint.push(e);
      }
      const sides = (order: number): [Stencil, Stencil] => [
        this.tabulated(order, e - 1, counts[e - 1] + 1),
        this.tabulated(order, e, count),
      ];
      if (e > 0) this.joints.push({ x: breaks[e], pointsBefore, sides });
    });
  }

  groups(order: number): number[] {
    return this.counts.map((count) => count + order);
  }

  /** The index of an element's first coefficient. */
  firstOf(order: number, element: number): number {
    return this.pointsBefore[element] + element * order;
  }

  stencilAtPoint(order: number, point: number): Stencil {
    const element = this.elementOfPoint[point];
    return this.tabulated(order, element, point - this.pointsBefore[element]);
  }

  stencilAt(order: number, x: number): Stencil {
    const { breaks, counts, stretch, scratch } = this;
    const e = intervalOf(breaks, x);
    const t = variableAt(x - breaks[e], breaks[e + 1] - x, stretch);
    chebyshevWeights(counts[e] + 2, t, scratch);
    if (stretch !== 1) stretchWeights(scratch, 0, counts[e] + 2, t, stretch);
    return this.stencil(order, e, scratch, 0);
  }

  nodes(order: number): number[] {
    const nodes: number[] = [];
    this.counts.forEach((count, e) => {
      for (const angle of cosineAngles(count + order))
        nodes.push(this.place(e, shareAt(Math.cos(angle), this.stretch)));
    });
    return nodes;
  }

  represent(order: number, samples: Float64Array): Float64Array {
    const coefficients = new Float64Array(samples.length);
    this.counts.forEach((count, e) => {
      const first = this.firstOf(order, e);
      coefficients.set(cosineSeries(samples.subarray(first, first + count + order)), first);
    });
    return coefficients;
  }

  private place(element: number, share: number): number {
    const { breaks } = this;
    return breaks[element] + (breaks[element + 1] - breaks[element]) * share;
  }

  private tabulated(order: number, element: number, row: number): Stencil {
    const count = this.counts[element];
    return this.stencil(order, element, this.table(count), 3 * (count + 2) * row);
  }

  private stencil(order: number, element: number, weights: Float64Array, at: number): Stencil {
    const count = this.counts[element];
    const scale = 2 / (this.breaks[element + 1] - this.breaks[element]);
    const first = this.firstOf(order, element);
    return { first, count: count + order, weights, at, stride: count + 2, scale, centre: -1 };
  }
}
