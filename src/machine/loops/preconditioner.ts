/**
 * Orszag's preconditioner (J. Comput. Phys. 37, 70): the same linearised equations with three-point differences along
 * x, on the same nodes, and still spectral in θ. That matrix is block tridiagonal, and its inverse is so near that of
 * the spectral one that the number of iterations doesn't grow with the grid. Of the block Thomas algorithm only the
 * diagonal blocks' factors are kept, which is a third of the memory: the other blocks are applied from the operator.
 */
import type { int } from "./algebra.js";
import { JET, Operator, type OperatorLayout } from "./operator.js";

export interface Layout extends OperatorLayout {
  /** A node's rows; its columns run by field and mode. Then that, and the number of constants, in whole panels. */
  block: int;
  paddedBlock: int;
  paddedConstants: int;
  windowStride: int;

  /** At each node, the weights of the one before, itself and the next: in the value, the slope and the curvature. */
  differences: int;
  /** Takes values at the nodes to Chebyshev coefficients. */
  transform: int;
  /** Two by two blocks, which move down the diagonal. */
  window: int;
  factors: int;
  /** For each node, and then for the complement. */
  pivots: int;
  /** How the fields answer to each constant, and the factors of the equations that are then left for those. */
  responses: int;
  complement: int;
  atNodes: int;
  spare: int;
}

export class Preconditioner extends Operator<Layout> {
  static override readonly module = "preconditioner";

  /** Takes up the operator's present entries. The border is eliminated exactly, by its Schur complement. */
  factorise(): void {
    const { data, at } = this;
    const { nodes, constants, local, paddedConstants } = at;
    for (let node = 0; node < nodes; node++) this.factoriseNode(node);
    data.fill(0, at.complement, at.complement + paddedConstants * paddedConstants);
    for (let j = 0; j < constants; j++) {
      const response = at.responses + j * local;
      this.solveLocal(response, at.borderColumns + j * local);
      for (let i = 0, row = at.fullRows; i < constants; i++, row += local + constants)
        data[at.complement + i * paddedConstants + j] =
          data[row + local + j] - this.dot(row, response, local);
    }
    for (let i = constants; i < paddedConstants; i++) data[at.complement + i * (paddedConstants + 1)] = 1;
    this.eliminate(at.complement, paddedConstants, paddedConstants, this.pivotsOf(nodes), paddedConstants);
  }

  /** Takes the product back to nearly its x. */
  precondition(): void {
    const { data, at } = this;
    const { constants, local } = at;
    const border = at.x + local;
    this.solveLocal(at.x, at.product);
    for (let i = 0; i < constants; i++)
      data[border + i] =
        data[at.product + local + i] - this.dot(at.fullRows + i * (local + constants), at.x, local);
    this.substitute(at.complement, at.paddedConstants, this.pivotsOf(at.nodes), border, constants);
    for (let j = 0; j < constants; j++)
      this.addMultiple(at.x, -data[border + j], at.responses + j * local, local);
  }

  private pivotsOf(node: int): int {
    return this.at.pivots + node * this.at.paddedBlock;
  }

  /** Eliminates the window's first block column. That leaves the next diagonal block in its last corner. */
  private factoriseNode(node: int): void {
    const { data, at } = this;
    const { block, paddedBlock, window, windowStride } = at;
    const below = window + paddedBlock * windowStride;
    data.fill(0, window, below);
    if (node === 0) this.writeBlock(window, 0, 0);
    for (let row = 0, from = below + paddedBlock; node > 0 && row < block; row++, from += windowStride)
      data.copyWithin(window + row * windowStride, from, from + block);
    for (let row = block; row < paddedBlock; row++) data[window + row * (windowStride + 1)] = 1;
    const order = node + 1 < at.nodes ? 2 * paddedBlock : paddedBlock;
    if (order > paddedBlock) {
      data.fill(0, below, below + paddedBlock * windowStride);
      this.writeBlock(window + paddedBlock, node, 1);
      this.writeBlock(below, node + 1, -1);
      this.writeBlock(below + paddedBlock, node + 1, 0);
    }
    this.eliminate(window, windowStride, order, this.pivotsOf(node), paddedBlock);
    for (let row = 0, from = window; row < block; row++, from += windowStride)
      data.copyWithin(at.factors + (node * block + row) * block, from, from + block);
  }

  /** The entries of a node's rows in the columns of the node before it, its own, or those of the next. */
  private writeBlock(corner: int, node: int, side: int): void {
    const { data, at } = this;
    const { modes, fields, block } = at;
    const inValue = data[at.differences + 9 * node + 1 + side];
    const inSlope = data[at.differences + 9 * node + 4 + side];
    const inCurvature = data[at.differences + 9 * node + 7 + side];
    const square = modes * modes;
    for (let row = 0, jet = at.byJets + node * block * fields * JET; row < block; row++) {
      const angle = (row / fields) | 0;
      for (let field = 0, to = corner + row * at.windowStride; field < fields; field++, jet += JET) {
        const byValue = data[jet] * inValue + data[jet + 1] * inSlope + data[jet + 2] * inCurvature;
        const bySlope = data[jet + 3] * inValue + data[jet + 4] * inSlope;
        const byCurvature = data[jet + 5] * inValue;
        for (
          let from = at.angular + 3 * field * square + angle * modes, end = from + modes;
          from < end;
          from++, to++
        )
          data[to] =
            byValue * data[from] + bySlope * data[from + square] + byCurvature * data[from + 2 * square];
      }
    }
  }

  /** Only derivatives along x reach another node, and of those only the mixed one reaches another angle. */
  private subtractNeighbour(out: int, node: int, side: int): void {
    const { data, at } = this;
    const { modes, fields, block } = at;
    const x = at.atNodes + (node + side) * block;
    for (let field = 0; field < fields; field++)
      this.products(
        at.jets + field,
        fields,
        0,
        at.angular + 3 * field * modes * modes,
        2 * modes,
        x + field * modes,
        1,
        modes,
      );
    const inSlope = data[at.differences + 9 * node + 4 + side];
    const inCurvature = data[at.differences + 9 * node + 7 + side];
    let jet = at.byJets + node * block * fields * JET;
    for (let values = at.jets; values < at.jets + block; values += fields) {
      for (let equation = 0; equation < fields; equation++, out++) {
        let total = 0;
        for (let u = values; u < values + fields; u++, jet += JET)
          total +=
            (data[jet + 1] * inSlope + data[jet + 2] * inCurvature) * data[u] +
            data[jet + 4] * inSlope * data[u + block];
        data[out] -= total;
      }
    }
  }

  private divide(x: int, node: int): void {
    const { block, factors } = this.at;
    this.substitute(factors + node * block * block, block, this.pivotsOf(node), x, block);
  }

  /** The Chebyshev coefficients of the fields that solve the local rows, with the constants held. */
  private solveLocal(out: int, b: int): void {
    const { data, at } = this;
    const { nodes, modes, block, atNodes, spare } = at;
    data.copyWithin(atNodes, b, b + at.local);
    for (let node = 0; node < nodes; node++) {
      if (node > 0) this.subtractNeighbour(atNodes + node * block, node, -1);
      this.divide(atNodes + node * block, node);
    }
    for (let node = nodes - 2; node >= 0; node--) {
      data.fill(0, spare, spare + block);
      this.subtractNeighbour(spare, node, 1);
      this.divide(spare, node);
      this.addMultiple(atNodes + node * block, 1, spare, block);
    }
    for (let field = 0; field < at.fields; field++) {
      for (let mode = 0, to = at.alongRays; mode < modes; mode++)
        for (let node = 0; node < nodes; node++, to++)
          data[to] = data[atNodes + node * block + field * modes + mode];
      this.products(out + field * nodes * modes, modes, 1, at.transform, nodes, at.alongRays, modes, nodes);
    }
  }
}
