/** The Jacobian as a bordered band matrix (the paper's section II.E). One spectral element makes it dense. */
import type { Site } from "../grids/grid.js";
import { BandMatrix } from "../linear/band-matrix.js";
import { LinearSolver, type LinearSolverName } from "../linear/linear-solver.js";
import type { Allocate } from "../linear/spare-arrays.js";
import type { WritableJacobian } from "./jacobian.js";
import type { LocalRows } from "./rows.js";

/** The jump of the value across a joint, and that of the slope, as derivatives by the jets on its two sides. */
const JUMPS = [Float64Array.of(1, 0, 0, -1, 0, 0), Float64Array.of(0, 1, 0, 0, -1, 0)];
/** A dense matrix of this size takes half a second and 64 MB. */
const LARGEST_DENSE = 2000;

export class AssembledJacobian implements WritableJacobian {
  private readonly matrix: BandMatrix;
  private readonly solver: LinearSolver;

  constructor(
    private readonly rows: LocalRows,
    readonly size: number,
    solverName: LinearSolverName,
    allocate: Allocate,
  ) {
    const inner = rows.grid.size;
    // With too few local conditions (periodic ones, say), eliminating along the band is as unstable as shooting.
    const isBanded = rows.count >= inner || inner > LARGEST_DENSE;
    this.matrix = new BandMatrix(
      size,
      inner,
      isBanded ? rows.starts : [],
      isBanded ? rows.ends : [],
      allocate,
    );
    this.solver = new LinearSolver(this.matrix, solverName);
  }

  begin(): void {
    const { grid, seams } = this.rows;
    const { data, origin } = this.matrix;
    data.fill(0);
    for (const { row, field, mode, sides } of seams)
      for (let d = 0; d < grid.orders[field]; d++)
        sides.forEach((side, i) =>
          grid.scatterRadial(JUMPS[d], 3 * i, field, side, data, origin[row + d] + mode),
        );
  }

  setLocalRow(row: number, site: Site, byJets: Float64Array, at: number, byFree: Float64Array): void {
    const { matrix } = this;
    this.rows.grid.scatter(byJets, at, site, matrix.data, matrix.origin[row]);
    for (let j = 0, to = matrix.borderOrigin(row); j < byFree.length; j++) matrix.data[to + j] = byFree[j];
  }

  setFullRow(row: number, entries: Float64Array): void {
    this.matrix.data.set(entries, this.matrix.origin[row]);
  }

  finish(scales: Float64Array, units: Float64Array): void {
    this.matrix.equilibrate(scales, units);
    this.solver.matrixChanged();
  }

  times(x: Float64Array): Float64Array {
    return this.matrix.times(x);
  }

  solve(b: Float64Array): Float64Array {
    return this.solver.solve(b);
  }

  precondition(b: Float64Array): Float64Array {
    return this.solver.solve(b);
  }
}
