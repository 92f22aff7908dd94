/** Chebyshev series on one or more elements, collocated at interior points. The numbers are the coefficients. */
import { intervalOf, memoised, type Axis, type Joint, type Stencil } from "./axis.js";
import { chebyshevWeights, cosineAngles, cosineSeries } from "./polynomials.js";

/**
 * The interior extrema of a Chebyshev polynomial. Its zeros lie nearer to the singular ends, which costs a digit
 * to rounding, and at Legendre's zeros the Jacobian of a black hole is singular.
 */
const interiorPoints = memoised((count) =>
  Array.from({ length: count }, (_, i) => Math.sin((Math.PI * (2 * i + 1 - count)) / (2 * count + 2))),
);

/** The weights at an element's points, and then at its two ends, for a field of the second order. */
const weightTable = memoised((points) => {
  const stride = points + 2;
  const table = new Float64Array(3 * stride * stride);
  [...interiorPoints(points), -1, 1].forEach((t, i) => chebyshevWeights(stride, t, table, 3 * stride * i));
  return table;
});

export class ChebyshevAxis implements Axis {
  readonly description;
  readonly from: number;
  readonly to: number;
  readonly points: number[] = [];
  readonly joints: Joint[] = [];
  private readonly pointsBefore: number[] = [];
  private readonly elementOfPoint: number[] = [];
  private readonly scratch: Float64Array;

  /** Element e lies between breaks[e] and breaks[e + 1], and has counts[e] points. */
  constructor(
    readonly breaks: number[],
    readonly counts: number[],
  ) {
    this.description = { method: "spectral" as const, breaks, points: counts };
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
    const { breaks, counts } = this;
    const e = intervalOf(breaks, x);
    const t = (x - breaks[e] - (breaks[e + 1] - x)) / (breaks[e + 1] - breaks[e]);
    return this.stencil(order, e, chebyshevWeights(counts[e] + 2, t, this.scratch), 0);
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
    return this.breaks[element] + ((this.breaks[element + 1] - this.breaks[element]) * (1 + t)) / 2;
  }

  private tabulated(order: number, element: number, row: number): Stencil {
    const count = this.counts[element];
    return this.stencil(order, element, weightTable(count), 3 * (count + 2) * row);
  }

  private stencil(order: number, element: number, weights: Float64Array, at: number): Stencil {
    const count = this.counts[element];
    const scale = 2 / (this.breaks[element + 1] - this.breaks[element]);
    const first = this.firstOf(order, element);
    return { first, count: count + order, weights, at, stride: count + 2, scale, centre: -1 };
  }
}
