/** A kernel on a grid: the discrete equations and their Jacobian (the paper's section II.E). */
import type { Kernel } from "../../../contract/kernel.js";
import { lineariseAtEach, valuesAtEach } from "../../machine/kernel.js";
import type { Grid } from "../grids/grid.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import { unitsOf } from "../kernel/units.js";
import type { LinearSolverName } from "../linear/linear-solver.js";
import { SpareArrays } from "../linear/spare-arrays.js";
import { scale } from "../linear/vectors.js";
import { NoSolution } from "../no-solution.js";
import { AppliedJacobian } from "./applied-jacobian.js";
import { AssembledJacobian } from "./assembled-jacobian.js";
import type { Jacobian, WritableJacobian } from "./jacobian.js";
import type { NonlinearSystem } from "./relaxed-newton.js";
import { LocalRows, type Block } from "./rows.js";

/** One more equation, on the solution as a whole, which one more parameter is freed to meet. */
export interface SideCondition {
  name: string;
  parameter: number;
  residual(evaluator: KernelEvaluator, values: Float64Array): number;
  gradient(evaluator: KernelEvaluator, values: Float64Array): Float64Array;
}

export class DiscreteSystem implements NonlinearSystem {
  readonly evaluator: KernelEvaluator;
  isLinearised = false;
  private readonly local: LocalRows;
  /** The constants that are solved for, as indices into those of an approximation. */
  private readonly free: number[];
  private readonly scales: Float64Array;
  /** The natural size of each free constant, as of the last Jacobian. */
  private readonly units: Float64Array;
  /** The two jets at a seam. */
  private readonly jets = new Float64Array(6);
  private linear?: WritableJacobian;
  private readonly borrowed: Float64Array[] = [];

  /** The sideConditions may be exchanged for others that free the same parameters. */
  constructor(
    private readonly kernel: Kernel,
    readonly grid: Grid,
    public sideConditions: SideCondition[],
    private readonly solverName: LinearSolverName,
    private readonly spares: SpareArrays = new SpareArrays(),
  ) {
    this.evaluator = new KernelEvaluator(kernel, grid);
    this.free = [
      ...kernel.unknowns.keys(),
      ...sideConditions.map(({ parameter }) => kernel.unknowns.length + parameter),
    ];
    this.scales = new Float64Array(grid.size + this.free.length).fill(1);
    this.units = new Float64Array(this.free.length).fill(1);
    this.local = new LocalRows(kernel, grid);
  }

  /** Whether this is that system, but perhaps for what the side conditions ask. */
  serves(kernel: Kernel, grid: Grid, sideConditions: SideCondition[], solverName: LinearSolverName): boolean {
    const own = this.sideConditions;
    return (
      kernel === this.kernel &&
      grid === this.grid &&
      solverName === this.solverName &&
      sideConditions.length === own.length &&
      sideConditions.every(({ name, parameter }, i) => name === own[i].name && parameter === own[i].parameter)
    );
  }

  private newJacobian(): WritableJacobian {
    const { local, rows, solverName } = this;
    const borrow = (length: number): Float64Array => {
      const array = this.spares.take(length);
      this.borrowed.push(array);
      return array;
    };
    return solverName !== "lu" && AppliedJacobian.suits(local)
      ? new AppliedJacobian(local, rows, solverName)
      : new AssembledJacobian(local, rows, solverName, borrow);
  }

  /** That of the last call of `linearise`, until the next. */
  get jacobian(): Jacobian {
    if (!this.linear) throw new Error("the system has no Jacobian");
    return this.linear;
  }

  /** Forgets the Jacobian, so that another system can have its memory. */
  release(): void {
    for (const array of this.borrowed.splice(0)) this.spares.giveBack(array);
    this.linear = undefined;
    this.isLinearised = false;
  }

  /** The rows of the kernel's parts. The requirements and then the side conditions are the last rows of all. */
  get blocks(): readonly Block[] {
    return this.local.blocks;
  }

  get rows(): number {
    return this.scales.length;
  }

  /** From an approximation's values to the Jacobian's columns, which leave out the constants that are given. */
  restrict(values: Float64Array): Float64Array {
    const { size } = this.grid;
    const x = new Float64Array(this.rows);
    x.set(values.subarray(0, size));
    this.free.forEach((constant, j) => (x[size + j] = values[size + constant]));
    return x;
  }

  /** The other way, with zero for those constants. */
  expand(x: Float64Array): Float64Array {
    const { size } = this.grid;
    const values = new Float64Array(size + this.kernel.unknowns.length + this.kernel.parameters.length);
    for (let i = 0; i < size; i++) values[i] = x[i];
    for (let j = 0; j < this.free.length; j++) values[size + this.free[j]] = x[size + j];
    return values;
  }

  residual(u: Float64Array): Float64Array {
    return this.scaled(this.unscaledResidual(u));
  }

  unscaledResidual(u: Float64Array): Float64Array {
    const residual = new Float64Array(this.scales.length);
    const evaluator = this.evaluator.load(u);
    for (const [part, blocks] of this.local.byPart) {
      const inputAt = (point: number): Float64Array => evaluator.at(blocks[point].site);
      valuesAtEach(part, blocks.length, inputAt, (point, out) => residual.set(out, blocks[point].row));
    }
    return this.withRemainingRows(u, residual);
  }

  /** Scales the rows as the Jacobian's are, in place. */
  scaled(residual: Float64Array): Float64Array {
    for (let row = 0; row < residual.length; row++) residual[row] *= this.scales[row];
    return residual;
  }

  /** Undoes that, in place. */
  unscaled(residual: Float64Array): Float64Array {
    for (let row = 0; row < residual.length; row++) residual[row] /= this.scales[row];
    return residual;
  }

  private withRemainingRows(u: Float64Array, residual: Float64Array): Float64Array {
    const { grid, evaluator, kernel, jets } = this;
    for (const { row, field, mode, sides } of this.local.seams) {
      grid.radialJet(u, field, mode, sides[0], jets, 0);
      grid.radialJet(u, field, mode, sides[1], jets, 3);
      for (let d = 0; d < grid.orders[field]; d++) residual[row + d] = jets[d] - jets[3 + d];
    }
    residual.set(evaluator.read(kernel.requirements), this.local.count);
    let row = this.local.count + kernel.requirements.names.length;
    for (const sideCondition of this.sideConditions) residual[row++] = sideCondition.residual(evaluator, u);
    return residual;
  }

  linearise(u: Float64Array): Float64Array {
    const { kernel } = this;
    const jacobian = (this.linear ??= this.newJacobian());
    const evaluator = this.evaluator.load(u);
    jacobian.begin();
    const residual = this.lineariseLocally(jacobian);
    const gradients = [
      ...kernel.requirements.names.map((_, i) => evaluator.gradient(kernel.requirements, i)),
      ...this.sideConditions.map((sideCondition) => sideCondition.gradient(evaluator, u)),
    ];
    gradients.forEach((gradient, i) => jacobian.setFullRow(this.local.count + i, this.restrict(gradient)));
    const units = unitsOf(kernel, u.subarray(this.grid.size));
    this.free.forEach((constant, j) => (this.units[j] = units[constant]));
    jacobian.finish(this.scales, this.units);

    this.scaled(this.withRemainingRows(u, residual));
    const broken = residual.findIndex((value) => !Number.isFinite(value));
    this.isLinearised = broken < 0;
    if (broken < 0) return residual;
    const subject = Number.isFinite(this.unscaledResidual(u)[broken]) ? "the derivative of " : "";
    throw new NoSolution("guess", `${subject}${this.describeRow(broken)} is not a finite number`);
  }

  /** Writes the rows of the kernel's parts to the Jacobian, and returns their residuals. */
  private lineariseLocally(jacobian: WritableJacobian): Float64Array {
    const { evaluator, free } = this;
    const { size: width, jets, unknowns } = evaluator.layout;
    const residual = new Float64Array(this.rows);
    const byFree = new Float64Array(free.length);
    for (const [part, blocks] of this.local.byPart) {
      const inputAt = (point: number): Float64Array => evaluator.at(blocks[point].site);
      lineariseAtEach(part, blocks.length, inputAt, (point, out, byInput) => {
        const { row, site } = blocks[point];
        for (let i = 0; i < out.length; i++) {
          residual[row + i] = out[i];
          for (let j = 0; j < free.length; j++) byFree[j] = byInput[i * width + unknowns + free[j]];
          jacobian.setLocalRow(row + i, site, byInput, i * width + jets, byFree);
        }
      });
    }
    return residual;
  }

  correction(residual: Float64Array, accuracy?: number): Float64Array {
    return this.expand(scale(this.jacobian.solve(residual, accuracy), -1));
  }

  sizeOf(correction: Float64Array, u: Float64Array): number {
    const { size, modes } = this.grid;
    let most = 0;
    for (const columns of this.grid.columns) {
      let change = 0;
      let unit = 1;
      for (let i = 0; i < columns.length; i++) {
        for (let at = columns[i]; at < columns[i] + modes; at++) {
          change = Math.max(change, Math.abs(correction[at]));
          unit = Math.max(unit, Math.abs(u[at]));
        }
      }
      most = Math.max(most, change / unit);
    }
    for (let j = 0; j < this.free.length; j++) {
      const at = size + this.free[j];
      most = Math.max(most, Math.abs(correction[at]) / Math.max(this.units[j], Math.abs(u[at])));
    }
    return most;
  }

  private describeRow(row: number): string {
    if (row < this.local.count) return this.local.describe(row);
    const names = [...this.kernel.requirements.names, ...this.sideConditions.map(({ name }) => name)];
    return names[row - this.local.count];
  }
}
