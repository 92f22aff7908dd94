/** The Jacobian kept as the kernel gives it: each row's derivatives by the jets at its site, and a border. */
import type { Stencil } from "../grids/axis.js";
import type { Grid, Site } from "../grids/grid.js";
import { JetReader } from "../grids/sampler.js";
import type { Allocate } from "../linear/spare-arrays.js";
import { rowScale } from "../linear/band-matrix.js";
import { dot, largest, plus, rowTimes, scale } from "../linear/vectors.js";
import { JET_ORDERS } from "../../../contract/kernel.js";
import type { LocalRows } from "./rows.js";

const JET_SIZE = JET_ORDERS.length;

/** For each entry of a jet, the largest weight that any of a field's numbers has in it. */
function largestWeights(
  { modes }: Grid,
  { weights, at, stride, count, scale: unit }: Stencil,
  site: Site,
): number[] {
  return JET_ORDERS.map(([inX, inTheta]) => {
    const radial = largest(weights, at + inX * stride, at + inX * stride + count) * unit ** inX;
    return radial * largest(site.angle.even, inTheta * modes, (inTheta + 1) * modes);
  });
}

export class PointwiseOperator {
  /** The number of jet entries of all fields together. */
  readonly width: number;
  /** `width` derivatives for each local row. */
  readonly byJets: Float64Array;
  /** The local rows' derivatives by each free constant. */
  readonly borderColumns: Float64Array[];
  /** The rows that follow the local ones. */
  readonly fullRows: Float64Array[] = [];
  private readonly reader: JetReader;
  private readonly jets: Float64Array;
  private readonly weightBounds: number[][];

  constructor(
    readonly rows: LocalRows,
    readonly size: number,
    allocate: Allocate,
  ) {
    const { grid } = rows;
    this.width = JET_SIZE * grid.orders.length;
    this.byJets = allocate(rows.count * this.width);
    this.borderColumns = Array.from({ length: size - grid.size }, () => new Float64Array(rows.count));
    this.reader = new JetReader(grid);
    this.jets = new Float64Array(this.width);
    this.weightBounds = rows.blocks.map(({ site }) => largestWeights(grid, site.stencils[2], site));
  }

  setLocalRow(row: number, byJets: Float64Array, at: number, byFree: Float64Array): void {
    for (let j = 0, to = row * this.width; j < this.width; j++) this.byJets[to + j] = byJets[at + j];
    for (let j = 0; j < byFree.length; j++) this.borderColumns[j][row] = byFree[j];
  }

  /** Scales each row so that the largest term of any entry is 1, and writes the factors to `scales`. */
  equilibrate(scales: Float64Array, units: number[]): void {
    const { byJets, borderColumns, width, rows } = this;
    rows.blocks.forEach(({ row: first, part }, block) => {
      const bounds = this.weightBounds[block];
      for (let row = first; row < first + part.names.length; row++) {
        let most = 0;
        for (let j = 0; j < width; j++)
          most = Math.max(most, Math.abs(byJets[row * width + j]) * bounds[j % JET_SIZE]);
        for (let j = 0; j < borderColumns.length; j++)
          most = Math.max(most, Math.abs(borderColumns[j][row]) * units[j]);
        const factor = (scales[row] = rowScale(most));
        for (let j = 0; j < width; j++) byJets[row * width + j] *= factor;
        for (let j = 0; j < borderColumns.length; j++) borderColumns[j][row] *= factor;
      }
    });
    this.fullRows.forEach((entries, i) => {
      const inBorder = units.map((unit, j) => unit * entries[rows.count + j]);
      scales[rows.count + i] = rowScale(Math.max(largest(entries, 0, rows.count), largest(inBorder)));
      scale(entries, scales[rows.count + i]);
    });
  }

  /** Takes x to its jets at every site, and those to the rows: no product is larger than one direction of the grid. */
  times(x: Float64Array): Float64Array {
    const { byJets, jets, width, reader } = this;
    const { blocks, count, grid } = this.rows;
    const product = new Float64Array(this.size);
    reader.load(x);
    for (let block = 0; block < blocks.length; block++) {
      const { row: first, part, site } = blocks[block];
      reader.read(site, jets, 0);
      for (let row = first; row < first + part.names.length; row++)
        product[row] = rowTimes(byJets, row * width, jets, 0, width);
    }
    const local = product.subarray(0, count);
    this.borderColumns.forEach((column, j) => plus(local, x[grid.size + j], column, local));
    this.fullRows.forEach((entries, i) => (product[count + i] = dot(entries, x)));
    return product;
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
