/** A kernel on a grid: the discrete equations and their Jacobian (the paper's section II.E). */
import type { Differentiable, Kernel } from "../../../contract/kernel.js";
import type { Stencil } from "../grids/axis.js";
import type { Grid, Site } from "../grids/grid.js";
import { BandMatrix } from "../linear/band-matrix.js";
import type { Determinant } from "../linear/dense-lu.js";
import { LinearSolver, type LinearSolverName } from "../linear/linear-solver.js";
import { SpareArrays } from "../linear/spare-arrays.js";
import { brief, NoSolution } from "../no-solution.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import type { NonlinearSystem } from "./relaxed-newton.js";

/** One more equation, on the solution as a whole, which one more parameter is freed to meet. */
export interface SideCondition {
  name: string;
  parameter: number;
  residual(evaluator: KernelEvaluator, values: Float64Array): number;
  gradient(evaluator: KernelEvaluator, values: Float64Array): Float64Array;
}

/** Rows of the band: a part of the kernel at a site, or the continuity of one mode across a joint. */
type Block = { row: number; part: Differentiable; site: Site };
type Seam = { row: number; field: number; mode: number; sides: [Stencil, Stencil] };

type Algebra = { matrix: BandMatrix; solver: LinearSolver; borrowed: Float64Array[] };

const UNIT_JETS = [Float64Array.of(1, 0, 0, -1, 0, 0), Float64Array.of(0, 1, 0, 0, -1, 0)];
const LARGEST_DENSE = 2000;

export class DiscreteSystem implements NonlinearSystem {
  readonly evaluator: KernelEvaluator;
  isLinearised = false;
  private readonly blocks: Block[] = [];
  private readonly seams: Seam[] = [];
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** The constants that are solved for, as indices into those of an approximation. */
  private readonly free: number[];
  private readonly scales: Float64Array;
  private linear?: Algebra;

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
    const { axis, modes, sites } = grid;
    this.addBlocks(kernel.lowerConditions, grid.ringAt(axis.from));
    let done = 0;
    for (const { pointsBefore, sides } of axis.joints) {
      this.addBlocks(kernel.equations, sites.slice(done, (done = pointsBefore * modes)));
      grid.orders.forEach((order, field) => this.addSeams(field, sides(order)));
    }
    this.addBlocks(kernel.equations, sites.slice(done));
    this.addBlocks(kernel.upperConditions, grid.ringAt(axis.to));
  }

  private addRows(count: number, [start, end]: [number, number]): void {
    for (let i = 0; i < count; i++) {
      this.starts.push(start);
      this.ends.push(end);
    }
  }

  private addBlocks(part: Differentiable, sites: Site[]): void {
    for (const site of sites) {
      this.blocks.push({ row: this.starts.length, part, site });
      this.addRows(part.names.length, this.grid.reach(site.stencils));
    }
  }

  private addSeams(field: number, sides: [Stencil, Stencil]): void {
    const { columns, modes, orders } = this.grid;
    const [left, right] = sides;
    for (let mode = 0; mode < modes; mode++) {
      this.seams.push({ row: this.starts.length, field, mode, sides });
      this.addRows(orders[field], [
        columns[field][left.first],
        columns[field][right.first + right.count - 1] + modes,
      ]);
    }
  }

  private newAlgebra(): Algebra {
    const borrowed: Float64Array[] = [];
    const borrow = (length: number): Float64Array => {
      const array = this.spares.take(length);
      borrowed.push(array);
      return array;
    };
    const { size } = this.grid;
    // With too few local conditions (periodic ones, say), eliminating along the band is as unstable as shooting.
    const isBanded = this.starts.length >= size || size > LARGEST_DENSE;
    const matrix = new BandMatrix(
      this.scales.length,
      size,
      isBanded ? this.starts : [],
      isBanded ? this.ends : [],
      borrow,
    );
    return { matrix, solver: new LinearSolver(matrix, this.solverName), borrowed };
  }

  private get solver(): LinearSolver {
    if (!this.linear) throw new Error("the system has no Jacobian");
    return this.linear.solver;
  }

  /** Forgets the Jacobian, so that another system can have its memory. */
  release(): void {
    for (const array of this.linear?.borrowed ?? []) this.spares.giveBack(array);
    this.linear = undefined;
    this.isLinearised = false;
  }

  get rows(): number {
    return this.scales.length;
  }

  /** That of the last Jacobian before its rows were scaled, so that it varies smoothly along a branch. */
  determinant(): Determinant {
    const { sign, logarithm } = this.solver.determinant();
    return { sign, logarithm: this.scales.reduce((total, scale) => total - Math.log(scale), logarithm) };
  }

  residual(u: Float64Array): Float64Array {
    return this.scaled(this.unscaledResidual(u));
  }

  unscaledResidual(u: Float64Array): Float64Array {
    const residual = new Float64Array(this.scales.length);
    const evaluator = this.evaluator.load(u);
    const out = new Float64Array(3 * this.grid.orders.length + this.free.length);
    for (const { row, part, site } of this.blocks) {
      part.value(evaluator.at(site), out);
      for (let i = 0; i < part.names.length; i++) residual[row + i] = out[i];
    }
    return this.withRemainingRows(u, residual);
  }

  scaled(residual: Float64Array): Float64Array {
    for (let row = 0; row < residual.length; row++) residual[row] *= this.scales[row];
    return residual;
  }

  private withRemainingRows(u: Float64Array, residual: Float64Array): Float64Array {
    const { grid, evaluator, kernel } = this;
    const jets = new Float64Array(6);
    for (const { row, field, mode, sides } of this.seams) {
      grid.radialJet(u, field, mode, sides[0], jets, 0);
      grid.radialJet(u, field, mode, sides[1], jets, 3);
      for (let d = 0; d < grid.orders[field]; d++) residual[row + d] = jets[d] - jets[3 + d];
    }
    let row = this.starts.length;
    for (const value of evaluator.read(kernel.requirements)) residual[row++] = value;
    for (const sideCondition of this.sideConditions) residual[row++] = sideCondition.residual(evaluator, u);
    return residual;
  }

  linearise(u: Float64Array): Float64Array {
    const { grid, kernel, free } = this;
    const { matrix, solver } = (this.linear ??= this.newAlgebra());
    const { data, origin } = matrix;
    const residual = new Float64Array(matrix.size);
    const evaluator = this.evaluator.load(u);
    const { size: width, jets, unknowns } = evaluator.layout;
    const out = new Float64Array(3 * grid.orders.length + free.length);
    const jacobian = new Float64Array(out.length * width);
    data.fill(0);
    let previous: Differentiable | undefined;
    for (const { row, part, site } of this.blocks) {
      if (part !== previous) jacobian.fill(0);
      (previous = part).linearise(evaluator.at(site), out, jacobian);
      for (let i = 0; i < part.names.length; i++) {
        residual[row + i] = out[i];
        grid.scatter(jacobian, i * width + jets, site, data, origin[row + i]);
        for (let j = 0, to = matrix.borderOrigin(row + i); j < free.length; j++)
          data[to + j] = jacobian[i * width + unknowns + free[j]];
      }
    }
    for (const { row, field, mode, sides } of this.seams)
      for (let d = 0; d < grid.orders[field]; d++)
        sides.forEach((side, i) =>
          grid.scatterRadial(UNIT_JETS[d], 3 * i, field, side, data, origin[row + d] + mode),
        );
    const gradients = [
      ...kernel.requirements.names.map((_, i) => evaluator.gradient(kernel.requirements, i)),
      ...this.sideConditions.map((sideCondition) => sideCondition.gradient(evaluator, u)),
    ];
    gradients.forEach((gradient, i) => {
      const at = origin[this.starts.length + i];
      data.set(gradient.subarray(0, grid.size), at);
      free.forEach((constant, j) => (data[at + grid.size + j] = gradient[grid.size + constant]));
    });

    matrix.equilibrate(this.scales);
    solver.matrixChanged();
    this.scaled(this.withRemainingRows(u, residual));
    const broken = residual.findIndex((value) => !Number.isFinite(value));
    this.isLinearised = broken < 0;
    if (broken < 0) return residual;
    const subject = Number.isFinite(this.unscaledResidual(u)[broken]) ? "the derivative of " : "";
    throw new NoSolution("guess", `${subject}${this.describeRow(broken)} is not a finite number`);
  }

  correction(residual: Float64Array): Float64Array {
    const { size } = this.grid;
    const solution = this.solver.solve(residual);
    const correction = new Float64Array(size + this.kernel.unknowns.length + this.kernel.parameters.length);
    for (let i = 0; i < size; i++) correction[i] = -solution[i];
    this.free.forEach((constant, j) => (correction[size + constant] = -solution[size + j]));
    return correction;
  }

  sizeOf(correction: Float64Array, u: Float64Array): number {
    const { size, modes } = this.grid;
    let most = 0;
    for (const columns of this.grid.columns) {
      let change = 0;
      let scale = 1;
      for (let i = 0; i < columns.length; i++) {
        for (let at = columns[i]; at < columns[i] + modes; at++) {
          change = Math.max(change, Math.abs(correction[at]));
          scale = Math.max(scale, Math.abs(u[at]));
        }
      }
      most = Math.max(most, change / scale);
    }
    for (const i of this.free)
      most = Math.max(most, Math.abs(correction[size + i]) / Math.max(1, Math.abs(u[size + i])));
    return most;
  }

  private describeRow(row: number): string {
    const { kernel } = this;
    const block = this.blocks.find((b) => row >= b.row && row < b.row + b.part.names.length);
    if (!block)
      return (
        [...kernel.requirements.names, ...this.sideConditions.map(({ name }) => name)][
          row - this.starts.length
        ] ?? "a field"
      );
    const name = block.part.names[row - block.row];
    if (block.part !== kernel.equations) return `the condition "${name}"`;
    const place = [block.site.x, block.site.angle.theta];
    return `the equation "${name}" at ${kernel.coordinates.map((c, i) => `${c.name} = ${brief(place[i])}`).join(", ")}`;
  }
}
