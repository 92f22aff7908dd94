/**
 * Orszag's preconditioner (J. Comput. Phys. 37, 70): the same linearised equations with three-point differences along
 * x, on the same nodes, and still spectral in θ. That matrix is block tridiagonal, and its inverse is so near that of
 * the spectral one that the number of iterations doesn't grow with the grid.
 */
import { collocationAngles } from "../grids/angular.js";
import { memoised } from "../grids/axis.js";
import { newtonWeights } from "../grids/polynomials.js";
import { arenaOf, type Arena } from "../linear/arena.js";
import { BlockTridiagonalLu } from "../linear/block-tridiagonal.js";
import { DenseLu } from "../linear/dense-lu.js";
import { plainWorkspace } from "../linear/multiply.js";
import { dot, plus } from "../linear/vectors.js";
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

/** The weights of the node before, this one and the next: in the value, then in the slope, then in the curvature. */
function differencesAt(nodes: number[], node: number): Float64Array {
  const weights = new Float64Array(9);
  const [before, x, after] = [nodes[node - 1], nodes[node], nodes[node + 1]];
  if (node === 0) weights.set([0, 1, 0, 0, -1 / (after - x), 1 / (after - x)]);
  else if (node === nodes.length - 1) weights.set([0, 1, 0, -1 / (x - before), 1 / (x - before), 0]);
  else newtonWeights(nodes, node - 1, 3, x, weights);
  return weights;
}

export class DifferencePreconditioner {
  private readonly differences: Float64Array[];
  private readonly lu: BlockTridiagonalLu;
  private readonly arena: Arena<"transform" | "lines" | "coefficients">;
  /** How the fields answer to each free constant, and the factors of the equations that are then left for those. */
  private responses: Float64Array[] = [];
  private readonly complement: DenseLu;

  constructor(private readonly operator: PointwiseOperator) {
    const { axis, modes, orders, size } = operator.rows.grid;
    const nodes = [axis.from, ...axis.points, axis.to];
    this.differences = nodes.map((_, node) => differencesAt(nodes, node));
    this.lu = new BlockTridiagonalLu(nodes.length, modes * orders.length);
    this.arena = arenaOf({ transform: nodes.length ** 2, lines: size, coefficients: size });
    this.arena.data.set(chebyshevTransform(nodes.length), this.arena.at.transform);
    this.complement = new DenseLu(operator.borderColumns.length, plainWorkspace);
  }

  /** Takes up the operator's present entries. */
  factorise(): void {
    const { borderColumns, fullRows, rows } = this.operator;
    this.lu.factorise((node, row, entries) => this.writeRow(node, row, entries));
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

  /** Within a node, the rows run by angle and then by equation, and the columns by field and then by mode. */
  private writeRow(node: number, row: number, entries: Float64Array): void {
    const { byJets, width, rows } = this.operator;
    const { modes, parities } = rows.grid;
    const block = modes * parities.length;
    const angle = collocationAngles(modes)[Math.floor(row / parities.length)];
    const differences = this.differences[node];
    for (let field = 0, at = (node * block + row) * width; field < parities.length; field++, at += 6) {
      const angular = parities[field] === "odd" ? angle.odd : angle.even;
      for (let mode = 0; mode < modes; mode++) {
        const cos = angular[mode];
        const slope = angular[modes + mode];
        const byValue =
          byJets[at] * cos + byJets[at + 3] * slope + byJets[at + 5] * angular[2 * modes + mode];
        const bySlope = byJets[at + 1] * cos + byJets[at + 4] * slope;
        const byCurvature = byJets[at + 2] * cos;
        for (let side = 0, to = field * modes + mode; side < 3; side++, to += block)
          entries[to] =
            byValue * differences[side] +
            bySlope * differences[3 + side] +
            byCurvature * differences[6 + side];
      }
    }
  }

  /** The Chebyshev coefficients of the fields that solve the local rows, with the constants held. */
  private solveLocal(b: Float64Array): Float64Array {
    const { columns, modes, size } = this.operator.rows.grid;
    const count = this.differences.length;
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
