/** The linearised equations with three-point differences along x, and spectral in θ: a block for each node. */
import { collocationAngles } from "../grids/angular.js";
import { newtonWeights } from "../grids/polynomials.js";
import { arenaOf, type Arena } from "../linear/arena.js";
import type { BlockTridiagonal } from "../linear/block-tridiagonal.js";
import type { PointwiseOperator } from "./pointwise-operator.js";

/** The weights of the node before, this one and the next: in the value, then in the slope, then in the curvature. */
function differencesAt(nodes: number[], node: number): Float64Array {
  const weights = new Float64Array(9);
  const [before, x, after] = [nodes[node - 1], nodes[node], nodes[node + 1]];
  if (node === 0) weights.set([0, 1, 0, 0, -1 / (after - x), 1 / (after - x)]);
  else if (node === nodes.length - 1) weights.set([0, 1, 0, -1 / (x - before), 1 / (x - before), 0]);
  else newtonWeights(nodes, node - 1, 3, x, weights);
  return weights;
}

export class DifferenceMatrix implements BlockTridiagonal {
  readonly blocks: number;
  readonly width: number;
  private readonly differences: Float64Array[];
  /** `even` and `odd` take a field's modes to its value and its slope in θ at each angle, and `sums` has those. */
  private readonly arena: Arena<"even" | "odd" | "x" | "sums">;
  private readonly product: Float64Array;

  constructor(private readonly operator: PointwiseOperator) {
    const { axis, modes, orders } = operator.rows.grid;
    const nodes = [axis.from, ...axis.points, axis.to];
    this.blocks = nodes.length;
    this.width = modes * orders.length;
    this.differences = nodes.map((_, node) => differencesAt(nodes, node));
    this.product = new Float64Array(this.width);
    this.arena = arenaOf({ even: 2 * modes ** 2, odd: 2 * modes ** 2, x: this.width, sums: 2 * this.width });
    const { data, at } = this.arena;
    collocationAngles(modes).forEach((angle, i) => {
      for (const parity of ["even", "odd"] as const)
        data.set(angle[parity].subarray(0, 2 * modes), at[parity] + 2 * modes * i);
    });
  }

  /** Within a node, the rows run by angle and then by equation, and the columns by field and then by mode. */
  writeRow(node: number, row: number, entries: Float64Array): void {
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

  /** Only derivatives along x reach another node, and of those only the mixed one reaches another angle. */
  timesNeighbour(node: number, side: -1 | 1, x: Float64Array): Float64Array {
    const { product, width } = this;
    const { data, at, products } = this.arena;
    const { byJets, rows } = this.operator;
    const { modes, parities } = rows.grid;
    const fields = parities.length;
    data.set(x, at.x);
    for (let field = 0; field < fields; field++) {
      const weights = parities[field] === "odd" ? at.odd : at.even;
      products(at.sums + field, fields, 0, weights, 2 * modes, at.x + field * modes, 1, modes);
    }
    const inSlope = this.differences[node][4 + side];
    const inCurvature = this.differences[node][7 + side];
    let jet = node * width * this.operator.width;
    for (let row = 0, values = at.sums; row < width; values += 2 * fields) {
      for (let equation = 0; equation < fields; equation++) {
        let total = 0;
        for (let u = values; u < values + fields; u++, jet += 6)
          total +=
            (byJets[jet + 1] * inSlope + byJets[jet + 2] * inCurvature) * data[u] +
            byJets[jet + 4] * inSlope * data[u + fields];
        product[row++] = total;
      }
    }
    return product;
  }
}
