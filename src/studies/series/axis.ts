/**
 * One Chebyshev series along x, with derivatives of any order. The fields of a black hole are even about its
 * horizon, so only the even polynomials are taken there. The horizon is then the middle of their interval rather
 * than an end, where a kth derivative would magnify rounding errors by N^2k rather than N^k.
 */
import type { Axis, Joint, Stencil } from "../../core/grids/axis.js";
import { cosineAngles, cosineSeries } from "../../core/grids/polynomials.js";

/** Of a field. It has that many more numbers than there are points, and a stencil that many derivatives at least. */
const HIGHEST_ORDER = 2;
/** Room for the points of two grids and the places of all readings. */
const MOST_KNOWN = 2000;

/** rows[d][n] is the dth derivative of T_n at t. */
function chebyshevDerivatives(count: number, t: number, highest: number): Float64Array[] {
  const rows: Float64Array[] = [];
  for (let d = 0; d <= highest; d++) {
    const row = new Float64Array(count);
    row.set(d === 0 ? [1, t] : [0, Number(d === 1)]);
    for (let n = 1; n + 1 < count; n++)
      row[n + 1] = 2 * t * row[n] - row[n - 1] + (d > 0 ? 2 * d * rows[d - 1][n] : 0);
    rows.push(row);
  }
  return rows;
}

export class SeriesAxis implements Axis {
  readonly description;
  readonly points: number[];
  readonly joints: Joint[] = [];
  /** The weights at each x that was asked for: every order reads the same places again. */
  private readonly known = new Map<number, Float64Array>();

  constructor(
    readonly from: number,
    readonly to: number,
    count: number,
    readonly isEven: boolean,
  ) {
    this.description = { method: "spectral" as const, breaks: [from, to], points: [count] };
    // The interior extrema of the next polynomial, for the reasons that ChebyshevAxis gives.
    this.points = Array.from({ length: count }, (_, i) => this.place((Math.PI * (count - i)) / (count + 1)));
  }

  groups(order: number): number[] {
    return [this.points.length + order];
  }

  stencilAtPoint(order: number, point: number): Stencil {
    return this.stencilAt(order, this.points[point]);
  }

  stencilAt(order: number, x: number, highest = HIGHEST_ORDER): Stencil {
    const stride = this.points.length + HIGHEST_ORDER;
    let weights = this.known.get(x);
    if (!weights || weights.length <= highest * stride) {
      // Who asks for one derivative will ask for its jet.
      weights = this.weightsAt(x, stride, highest + HIGHEST_ORDER);
      if (this.known.size > MOST_KNOWN) this.known.clear();
      this.known.set(x, weights);
    }
    const scale = (this.isEven ? 1 : 2) / (this.to - this.from);
    return { first: 0, count: this.points.length + order, weights, at: 0, stride, scale, centre: -1 };
  }

  nodes(order: number): number[] {
    return cosineAngles(this.points.length + order).map((angle) => this.place(angle));
  }

  represent(_order: number, samples: Float64Array): Float64Array {
    return cosineSeries(samples);
  }

  private weightsAt(x: number, count: number, highest: number): Float64Array {
    const { from, to, isEven } = this;
    const spacing = isEven ? 2 : 1;
    const t = isEven ? (x - from) / (to - from) : (x - from - (to - x)) / (to - from);
    const weights = new Float64Array((highest + 1) * count);
    chebyshevDerivatives(spacing * count, t, highest).forEach((row, d) => {
      for (let j = 0; j < count; j++) weights[d * count + j] = row[spacing * j];
    });
    return weights;
  }

  /** Where the jth polynomial of the basis is cos(j · angle). */
  private place(angle: number): number {
    return this.from + (this.to - this.from) * Math.cos(angle / 2) ** (this.isEven ? 1 : 2);
  }
}
