/** The Jacobian kept as the kernel gives it, with its preconditioner: this lays them out for machine/loops/. */
import { arenaOf, inPanels, strideFor, type Arena } from "../../machine/arena.js";
import { JET } from "../../machine/loops/operator.js";
import { Preconditioner, type Layout } from "../../machine/loops/preconditioner.js";
import { collocationAngles } from "../grids/angular.js";
import { memoised } from "../grids/axis.js";
import { newtonWeights } from "../grids/polynomials.js";
import type { LocalRows } from "./rows.js";

/** The matrix that takes values at the extrema of a Chebyshev polynomial, from −1 to 1, to coefficients. */
const chebyshevTransform = memoised((count) => {
  const degree = count - 1;
  const halved = (i: number): number => (i === 0 || i === degree ? 0.5 : 1);
  const matrix = new Float64Array(count * count);
  for (let term = 0, at = 0; term < count; term++)
    for (let node = 0; node < count; node++)
      matrix[at++] =
        (2 / degree) * halved(term) * halved(node) * Math.cos((Math.PI * term * (degree - node)) / degree);
  return matrix;
});

function differencesAt(nodes: number[], node: number): Float64Array {
  const weights = new Float64Array(9);
  const [before, x, after] = [nodes[node - 1], nodes[node], nodes[node + 1]];
  if (node === 0) weights.set([0, 1, 0, 0, -1 / (after - x), 1 / (after - x)]);
  else if (node === nodes.length - 1) weights.set([0, 1, 0, -1 / (x - before), 1 / (x - before), 0]);
  else newtonWeights(nodes, node - 1, 3, x, weights);
  return weights;
}

function arenaFor({ grid, count: local }: LocalRows, size: number): Arena<Preconditioner, Layout> {
  const { modes } = grid;
  const [nodes, fields, constants] = [grid.axis.points.length + 2, grid.orders.length, size - local];
  const block = modes * fields;
  const [paddedBlock, paddedConstants] = [inPanels(block), inPanels(constants)];
  const windowStride = strideFor(2 * paddedBlock);
  return arenaOf(
    Preconditioner,
    { nodes, modes, fields, constants, local, block, paddedBlock, paddedConstants, windowStride },
    {
      radial: 3 * nodes * nodes,
      angular: 3 * block * modes,
      byJets: local * fields * JET,
      borderColumns: constants * local,
      fullRows: constants * size,
      units: constants,
      x: size,
      product: size,
      alongRays: 3 * modes * nodes,
      jets: local * JET,
      differences: 9 * nodes,
      transform: nodes * nodes,
      window: 2 * paddedBlock * windowStride,
      factors: local * block,
      pivots: nodes * paddedBlock + paddedConstants,
      responses: constants * local,
      complement: paddedConstants ** 2,
      atNodes: local,
      spare: block,
    },
  );
}

export class PointwiseOperator {
  private readonly arena: Arena<Preconditioner, Layout>;
  private isFactorised = false;

  constructor(
    private readonly rows: LocalRows,
    private readonly size: number,
  ) {
    const { data, at } = (this.arena = arenaFor(rows, size));
    const { axis, modes, parities } = rows.grid;
    const nodes = [axis.from, ...axis.points, axis.to];
    data.set(chebyshevTransform(nodes.length), at.transform);
    nodes.forEach((_, node) => data.set(differencesAt(nodes, node), at.differences + 9 * node));
    for (let derivative = 0; derivative < 3; derivative++) {
      for (let node = 0; node < at.nodes; node++) {
        const [, , stencil] = rows.blocks[node * modes].site.stencils;
        const from = stencil.at + derivative * stencil.stride;
        const to = at.radial + (derivative * at.nodes + node) * at.nodes;
        data.set(stencil.weights.subarray(from, from + at.nodes), to);
        this.arena.loops.scale(to, stencil.scale ** derivative, to, at.nodes);
      }
      collocationAngles(modes).forEach((angle, i) =>
        parities.forEach((parity, field) => {
          const weights = angle[parity].subarray(derivative * modes, (derivative + 1) * modes);
          data.set(weights, at.angular + ((3 * field + derivative) * modes + i) * modes);
        }),
      );
    }
  }

  setLocalRow(row: number, byJets: Float64Array, from: number, byFree: Float64Array): void {
    const { data, at } = this.arena;
    const width = JET * at.fields;
    data.set(byJets.subarray(from, from + width), at.byJets + row * width);
    for (let j = 0; j < byFree.length; j++) data[at.borderColumns + j * at.local + row] = byFree[j];
  }

  setFullRow(row: number, entries: Float64Array): void {
    const { data, at } = this.arena;
    data.set(entries, at.fullRows + (row - at.local) * this.size);
  }

  /** Once all rows are set. It writes the factors by which it scales them to `scales`. */
  equilibrate(scales: Float64Array, units: Float64Array): void {
    const { loops, data, at } = this.arena;
    data.set(units, at.units);
    loops.equilibrate();
    scales.set(data.subarray(at.product, at.product + this.size));
    this.isFactorised = false;
  }

  times(x: Float64Array): Float64Array {
    const { loops, data, at } = this.arena;
    data.set(x, at.x);
    loops.times();
    return data.slice(at.product, at.product + this.size);
  }

  precondition(b: Float64Array): Float64Array {
    const { loops, data, at } = this.arena;
    data.set(b, at.product);
    if (!this.isFactorised) loops.factorise();
    this.isFactorised = true;
    loops.precondition();
    return data.slice(at.x, at.x + this.size);
  }

  /** One row of the matrix that all this stands for. */
  denseRow(row: number): Float64Array {
    const { data, at } = this.arena;
    const { grid, blocks } = this.rows;
    const full = at.fullRows + (row - at.local) * this.size;
    if (row >= at.local) return data.subarray(full, full + this.size);
    const entries = new Float64Array(this.size);
    grid.scatter(
      data,
      at.byJets + row * at.fields * JET,
      blocks[Math.floor(row / at.fields)].site,
      entries,
      0,
    );
    for (let j = 0; j < at.constants; j++)
      entries[at.local + j] = data[at.borderColumns + j * at.local + row];
    return entries;
  }
}
