/**
 * Finite differences of any even order on any grid (the paper's section II.C). The numbers are values: at the nodes
 * for a field of the second order, and between them for one of the first, where central differences would
 * otherwise leave odd and even nodes uncoupled.
 */
import { intervalOf, memoised, type Axis, type Stencil } from "./axis.js";
import { newtonWeights } from "./polynomials.js";

export class DifferenceAxis implements Axis {
  readonly description;
  readonly from: number;
  readonly to: number;
  readonly points: number[];
  readonly joints = [];
  private readonly nodesByOrder: number[][];
  private readonly scratch = memoised(() => new Float64Array(3 * (this.accuracy + 2)));
  private readonly table = memoised(() => new Float64Array(3 * (this.accuracy + 2) * this.points.length));

  /** `accuracy` is the paper's r: the error falls as the r-th power of the spacing. */
  constructor(
    nodes: number[],
    readonly accuracy: number,
  ) {
    this.description = { method: "fd" as const, nodes, order: accuracy };
    this.from = nodes[0];
    this.to = nodes[nodes.length - 1];
    this.points = nodes.slice(1, -1);
    this.nodesByOrder = [this.points, nodes.slice(1).map((x, i) => (x + nodes[i]) / 2), nodes];
  }

  groups(order: number): number[] {
    return this.nodes(order).map(() => 1);
  }

  /** Central, on r + 1 nodes; one more is needed between nodes, and where the stencil is one-sided. */
  stencilAtPoint(order: number, point: number): Stencil {
    const { accuracy } = this;
    const first = point + 1 - accuracy / 2;
    const at = 3 * (accuracy + 2) * point;
    const isCentral = order === 2 && first >= 0 && first + accuracy < this.nodes(order).length;
    if (!isCentral) return this.around(order, this.points[point], this.table(order), at);
    return this.stencil(order, this.points[point], first, accuracy + 1, this.table(order), at);
  }

  stencilAt(order: number, x: number): Stencil {
    return this.around(order, x, this.scratch(order), 0);
  }

  nodes(order: number): number[] {
    return this.nodesByOrder[order];
  }

  represent(_order: number, samples: Float64Array): Float64Array {
    return samples;
  }

  private around(order: number, x: number, weights: Float64Array, at: number): Stencil {
    const nodes = this.nodes(order);
    const count = this.accuracy + 2;
    const first = Math.max(0, Math.min(nodes.length - count, intervalOf(nodes, x) - this.accuracy / 2));
    return this.stencil(order, x, first, count, weights, at);
  }

  private stencil(
    order: number,
    x: number,
    first: number,
    count: number,
    weights: Float64Array,
    at: number,
  ): Stencil {
    const nodes = this.nodes(order);
    newtonWeights(nodes, first, count, x, weights, at);
    return { first, count, weights, at, stride: count, scale: 1, centre: intervalOf(nodes, x) };
  }
}
