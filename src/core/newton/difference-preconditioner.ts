/**
 * Orszag's preconditioner (J. Comput. Phys. 37, 70): the same linearised equations with three-point differences along
 * x, on the same nodes, and still spectral in θ. That matrix is block tridiagonal, and its inverse is so near that of
 * the spectral one that the number of iterations doesn't grow with the grid.
 */
import { memoised } from "../grids/axis.js";
import { arenaOf, type Arena } from "../linear/arena.js";
import { BlockTridiagonalLu } from "../linear/block-tridiagonal.js";
import { DenseLu } from "../linear/dense-lu.js";
import { plainWorkspace } from "../linear/multiply.js";
import { dot, plus } from "../linear/vectors.js";
import { DifferenceMatrix } from "./difference-matrix.js";
import type { PointwiseOperator } from "./pointwise-operator.js";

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

export class DifferencePreconditioner {
  private readonly lu: BlockTridiagonalLu;
  private readonly arena: Arena<"transform" | "lines" | "coefficients">;
  /** How the fields answer to each free constant, and the factors of the equations that are then left for those. */
  private responses: Float64Array[] = [];
  private readonly complement: DenseLu;

  constructor(private readonly operator: PointwiseOperator) {
    const { size } = operator.rows.grid;
    const matrix = new DifferenceMatrix(operator);
    this.lu = new BlockTridiagonalLu(matrix);
    this.arena = arenaOf({ transform: matrix.blocks ** 2, lines: size, coefficients: size });
    this.arena.data.set(chebyshevTransform(matrix.blocks), this.arena.at.transform);
    this.complement = new DenseLu(operator.borderColumns.length, plainWorkspace);
  }

  /** Takes up the operator's present entries. */
  factorise(): void {
    const { borderColumns, fullRows, rows } = this.operator;
    this.lu.factorise();
    this.responses = borderColumns.map((column) => this.solveLocal(column));
    this.complement.factorise((i) =>
      this.responses.map((response, j) => fullRows[i][rows.count + j] - dot(response, fullRows[i])),
    );
  }

  /** The border is eliminated exactly, by its Schur complement. */
  solve(b: Float64Array): Float64Array {
    const { fullRows, rows, size } = this.operator;
    const fields = this.solveLocal(b);
    const constants = this.complement.solve(
      Float64Array.from(fullRows, (entries, i) => b[rows.count + i] - dot(fields, entries)),
    );
    this.responses.forEach((response, j) => plus(fields, -constants[j], response, fields));
    const x = new Float64Array(size);
    x.set(fields);
    x.set(constants, rows.count);
    return x;
  }

  /** The Chebyshev coefficients of the fields that solve the local rows, with the constants held. */
  private solveLocal(b: Float64Array): Float64Array {
    const { axis, columns, modes, size } = this.operator.rows.grid;
    const count = axis.points.length + 2;
    const block = size / count;
    const { data, at, products } = this.arena;
    const atNodes = this.lu.solve(b.subarray(0, size));
    for (let node = 0, from = 0; node < count; node++)
      for (let line = 0; line < block; line++) data[at.lines + line * count + node] = atNodes[from++];
    for (let field = 0; field < columns.length; field++) {
      const lines = at.lines + field * modes * count;
      products(at.coefficients + columns[field][0], modes, 1, at.transform, count, lines, modes, count);
    }
    return data.slice(at.coefficients, at.coefficients + size);
  }
}
