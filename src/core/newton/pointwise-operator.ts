/** The Jacobian kept as the kernel gives it: each row's derivatives by the jets at its site, and a border. */
import { JET_ORDERS } from "../../../contract/kernel.js";
import { collocationAngles } from "../grids/angular.js";
import { arenaOf, type Arena } from "../linear/arena.js";
import { rowScale } from "../linear/band-matrix.js";
import { dot, largest, plus, scale } from "../linear/vectors.js";
import type { LocalRows } from "./rows.js";

const JET_SIZE = JET_ORDERS.length;
/** A value and its first two derivatives. */
const DERIVATIVES = 3;

/**
 * - `radial`, and `even` and `odd`: for each derivative, the weights of the terms at each node, or of the modes at each angle.
 * - `alongRays`: one field's terms in x at each angle, for each derivative by θ.
 */
type Arrays = "radial" | "even" | "odd" | "byJets" | "x" | "alongRays" | "jets" | "product";

export class PointwiseOperator {
  /** The number of jet entries of all fields together. */
  readonly width: number;
  /** `width` derivatives for each local row. */
  readonly byJets: Float64Array;
  /** The local rows' derivatives by each free constant. */
  readonly borderColumns: Float64Array[];
  /** The rows that follow the local ones. */
  readonly fullRows: Float64Array[] = [];
  /** The ends and the points between them, which are as many as a field's terms along x. */
  private readonly nodes: number;
  private readonly arena: Arena<Arrays>;
  /** For each derivative, the largest weight at each node, and at each angle. */
  private readonly radialBounds: number[] = [];
  private readonly angularBounds: number[] = [];

  constructor(
    readonly rows: LocalRows,
    readonly size: number,
  ) {
    const { modes, orders, axis } = rows.grid;
    const nodes = (this.nodes = axis.points.length + 2);
    const width = (this.width = JET_SIZE * orders.length);
    this.arena = arenaOf({
      radial: DERIVATIVES * nodes * nodes,
      even: DERIVATIVES * modes * modes,
      odd: DERIVATIVES * modes * modes,
      byJets: rows.count * width,
      x: size,
      alongRays: DERIVATIVES * modes * nodes,
      jets: nodes * modes * width,
      product: size,
    });
    const { data, at } = this.arena;
    this.byJets = data.subarray(at.byJets, at.byJets + rows.count * width);
    this.borderColumns = Array.from({ length: size - rows.count }, () => new Float64Array(rows.count));
    for (let d = 0; d < DERIVATIVES; d++) this.tabulate(d);
  }

  private tabulate(derivative: number): void {
    const { nodes } = this;
    const { data, at } = this.arena;
    const { blocks, grid } = this.rows;
    const { modes } = grid;
    for (let node = 0; node < nodes; node++) {
      const [, , stencil] = blocks[node * modes].site.stencils;
      const from = stencil.at + derivative * stencil.stride;
      const weights = scale(stencil.weights.slice(from, from + nodes), stencil.scale ** derivative);
      data.set(weights, at.radial + (derivative * nodes + node) * nodes);
      this.radialBounds.push(largest(weights));
    }
    collocationAngles(modes).forEach((angle, i) => {
      for (const parity of ["even", "odd"] as const) {
        const weights = angle[parity].subarray(derivative * modes, (derivative + 1) * modes);
        data.set(weights, at[parity] + (derivative * modes + i) * modes);
      }
      this.angularBounds.push(largest(angle.even, derivative * modes, (derivative + 1) * modes));
    });
  }

  setLocalRow(row: number, byJets: Float64Array, at: number, byFree: Float64Array): void {
    for (let j = 0, to = row * this.width; j < this.width; j++) this.byJets[to + j] = byJets[at + j];
    for (let j = 0; j < byFree.length; j++) this.borderColumns[j][row] = byFree[j];
  }

  /** Scales each row so that the largest term of any entry is 1, and writes the factors to `scales`. */
  equilibrate(scales: Float64Array, units: Float64Array): void {
    const { rows, nodes } = this;
    const { modes, orders } = rows.grid;
    const bounds = new Float64Array(JET_SIZE);
    for (let site = 0, row = 0; site < nodes * modes; site++) {
      for (let entry = 0; entry < JET_SIZE; entry++) {
        const radial = this.radialBounds[JET_ORDERS[entry][0] * nodes + Math.floor(site / modes)];
        bounds[entry] = radial * this.angularBounds[JET_ORDERS[entry][1] * modes + (site % modes)];
      }
      for (let i = 0; i < orders.length; i++, row++) scales[row] = this.equilibrateRow(row, bounds, units);
    }
    this.fullRows.forEach((entries, i) => {
      const inBorder = units.map((unit, j) => unit * entries[rows.count + j]);
      scales[rows.count + i] = rowScale(Math.max(largest(entries, 0, rows.count), largest(inBorder)));
      scale(entries, scales[rows.count + i]);
    });
  }

  private equilibrateRow(row: number, bounds: Float64Array, units: Float64Array): number {
    const { byJets, borderColumns, width } = this;
    let most = 0;
    for (let j = 0; j < width; j++)
      most = Math.max(most, Math.abs(byJets[row * width + j]) * bounds[j % JET_SIZE]);
    for (let j = 0; j < borderColumns.length; j++)
      most = Math.max(most, Math.abs(borderColumns[j][row]) * units[j]);
    const factor = rowScale(most);
    for (let j = 0; j < width; j++) byJets[row * width + j] *= factor;
    for (let j = 0; j < borderColumns.length; j++) borderColumns[j][row] *= factor;
    return factor;
  }

  /** Takes x to its jets at every site, and those to the rows: no sum is longer than one direction of the grid. */
  times(x: Float64Array): Float64Array {
    const { width, nodes, size } = this;
    const { data, at, products } = this.arena;
    const { count, grid } = this.rows;
    const fields = grid.orders.length;
    data.set(x, at.x);
    for (let field = 0; field < fields; field++) this.writeJets(field);
    for (let site = 0, row = 0; site < nodes * grid.modes; site++, row += fields)
      products(at.product + row, 1, 0, at.byJets + row * width, fields, at.jets + site * width, 1, width);
    const product = data.slice(at.product, at.product + size);
    const local = product.subarray(0, count);
    this.borderColumns.forEach((column, j) => plus(local, x[count + j], column, local));
    this.fullRows.forEach((entries, i) => (product[count + i] = dot(entries, x)));
    return product;
  }

  /** Sums one field's modes, and then its terms along x. */
  private writeJets(field: number): void {
    const { width, nodes } = this;
    const { at, products } = this.arena;
    const { modes, columns, parities } = this.rows.grid;
    products(
      at.alongRays,
      nodes,
      1,
      at[parities[field]],
      DERIVATIVES * modes,
      at.x + columns[field][0],
      nodes,
      modes,
    );
    JET_ORDERS.forEach(([inX, inTheta], entry) => {
      const weights = at.radial + inX * nodes * nodes;
      const rays = at.alongRays + inTheta * modes * nodes;
      products(at.jets + field * JET_SIZE + entry, modes * width, width, weights, nodes, rays, modes, nodes);
    });
  }

  /** One row of the matrix that all this stands for. */
  denseRow(row: number): Float64Array {
    const { grid, blocks, count } = this.rows;
    if (row >= count) return this.fullRows[row - count];
    const entries = new Float64Array(this.size);
    grid.scatter(
      this.byJets,
      row * this.width,
      blocks[Math.floor(row / grid.orders.length)].site,
      entries,
      0,
    );
    this.borderColumns.forEach((column, j) => (entries[grid.size + j] = column[row]));
    return entries;
  }
}
