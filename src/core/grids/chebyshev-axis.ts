/**
 * Chebyshev series on one or more elements, collocated at interior points. The numbers are the coefficients.
 *
 * An element may be stretched: with p the share of its width, the series is in the s for which
 * p/(1 − p) = stretch · s/(1 − s). A stretch above 1 draws the points to the upper end, and one below 1 to the lower.
 */
import { intervalOf, memoised, type Axis, type Joint, type Stencil } from "./axis.js";
import { chebyshevWeights, cosineAngles, cosineSeries } from "./polynomials.js";

/**
 * The interior extrema of a Chebyshev polynomial. Its zeros lie nearer to the singular ends, which costs a digit
 * to rounding, and at Legendre's zeros the Jacobian of a black hole is singular.
 */
const interiorPoints = memoised((count) =>
  Array.from({ length: count }, (_, i) => Math.sin((Math.PI * (2 * i + 1 - count)) / (2 * count + 2))),
);

/** At an element's points, and then at its two ends. */
const tabulatedPlaces = (points: number): number[] => [...interiorPoints(points), -1, 1];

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

/** The weights at the tabulated places, for a field of the second order. */
function weightTable(points: number, stretch: number): Float64Array {
  const stride = points + 2;
  const table = new Float64Array(3 * stride * stride);
  tabulatedPlaces(points).forEach((t, i) => {
    chebyshevWeights(stride, t, table, 3 * stride * i);
    if (stretch !== 1) stretchWeights(table, 3 * stride * i, stride, t, stretch);
  });
  return table;
}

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
      for (const t of interiorPoints(count)) {
        this.points.push(this.place(e, t));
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
    const below = x - breaks[e];
    const above = stretch * (breaks[e + 1] - x);
    const t = (below - above) / (below + above);
    chebyshevWeights(counts[e] + 2, t, scratch);
    if (stretch !== 1) stretchWeights(scratch, 0, counts[e] + 2, t, stretch);
    return this.stencil(order, e, scratch, 0);
  }

  nodes(order: number): number[] {
    const nodes: number[] = [];
    this.counts.forEach((count, e) => {
      for (const angle of cosineAngles(count + order)) nodes.push(this.place(e, Math.cos(angle)));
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

  private place(element: number, t: number): number {
    const { breaks, stretch } = this;
    const share = (stretch * (1 + t)) / (2 + (stretch - 1) * (1 + t));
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
