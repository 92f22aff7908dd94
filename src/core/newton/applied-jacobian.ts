/** The Jacobian of Newton-Krylov: it is only applied, and inverted by preconditioned iterations. */
import type { Axis } from "../grids/axis.js";
import type { Site } from "../grids/grid.js";
import { DenseLu } from "../linear/dense-lu.js";
import { bicgstab, type Operator } from "../linear/krylov.js";
import type { LinearSolverName } from "../linear/linear-solver.js";
import { RecycledGmres } from "../linear/recycled-gmres.js";
import { FULL_ACCURACY, type WritableJacobian } from "./jacobian.js";
import { PointwiseOperator } from "./pointwise-operator.js";
import type { LocalRows } from "./rows.js";

/** Twice what the hardest known problems need for full accuracy. */
const MAX_ITERATIONS = 80;
/** Where the iterations fail, dense factors of up to this size, which take a tenth of a second, stand in. */
const LARGEST_FALLBACK = 1200;

/**
 * A stretch resolves a thin layer, whose width the equations hardly fix. The preconditioner misses that nearly singular
 * direction, so the error along it exceeds the preconditioned residual by about this factor.
 */
const hiddenByStretch = ({ description }: Axis): number =>
  Math.max(1, (("stretch" in description && description.stretch) || 1) / 2) ** 6;

export class AppliedJacobian implements WritableJacobian {
  private readonly operator: PointwiseOperator;
  private readonly gmres: RecycledGmres;
  private dense?: DenseLu;
  /** The size of each free constant. The iterations measure its error in this unit. */
  private units: Float64Array = new Float64Array(0);

  /** The preconditioner needs one polynomial along x, and as many rows as fields at each of its nodes. */
  static suits({ kernel, grid: { axis, modes, orders } }: LocalRows): boolean {
    const isOnePolynomial = axis.description.method === "spectral" && axis.joints.length === 0;
    const isSquare = [kernel.lowerConditions, kernel.upperConditions].every(
      ({ names }) => names.length === orders.length,
    );
    return modes > 1 && isOnePolynomial && isSquare && orders.every((order) => order === 2);
  }

  constructor(
    private readonly rows: LocalRows,
    readonly size: number,
    private readonly solverName: LinearSolverName,
  ) {
    this.operator = new PointwiseOperator(rows, size);
    this.gmres = new RecycledGmres(this.preconditioned, size, MAX_ITERATIONS);
  }

  begin(): void {
    this.dense = undefined;
    this.gmres.forget();
  }

  setLocalRow(row: number, _site: Site, byJets: Float64Array, at: number, byFree: Float64Array): void {
    this.operator.setLocalRow(row, byJets, at, byFree);
  }

  setFullRow(row: number, entries: Float64Array): void {
    this.operator.setFullRow(row, entries);
  }

  finish(scales: Float64Array, units: Float64Array): void {
    this.operator.equilibrate(scales, units);
    this.units = units;
  }

  times(x: Float64Array): Float64Array {
    return this.operator.times(x);
  }

  precondition(b: Float64Array): Float64Array {
    return this.operator.precondition(b);
  }

  solve(b: Float64Array, accuracy = FULL_ACCURACY): Float64Array {
    const solution = this.dense ? undefined : this.iterate(b, accuracy);
    if (solution) return solution;
    const isDirect = this.dense || (this.size <= LARGEST_FALLBACK && b.every(Number.isFinite));
    return isDirect ? this.denseFactors().solve(b.slice()) : b.map(() => NaN);
  }

  /** Preconditioned from the left, so that what the method makes small is nearly the error itself. */
  private readonly preconditioned: Operator = (x) =>
    this.inUnits(this.precondition(this.times(this.inUnits(x.slice(), 1))), -1);

  private iterate(b: Float64Array, accuracy: number): Float64Array | undefined {
    const goal = Math.max(FULL_ACCURACY, accuracy / hiddenByStretch(this.rows.grid.axis));
    const start = this.inUnits(this.precondition(b), -1);
    const solution =
      this.solverName === "bicgstab"
        ? bicgstab(this.preconditioned, start, MAX_ITERATIONS, goal)
        : this.gmres.solve(start, goal);
    return solution && this.inUnits(solution, 1);
  }

  /** Multiplies each free constant by a power of its unit, in place. */
  private inUnits(x: Float64Array, power: 1 | -1): Float64Array {
    this.units.forEach((unit, j) => (x[this.rows.count + j] *= unit ** power));
    return x;
  }

  private denseFactors(): DenseLu {
    return (this.dense ??= new DenseLu(this.size).factorise((row) => this.operator.denseRow(row)));
  }
}
