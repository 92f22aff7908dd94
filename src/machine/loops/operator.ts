/** The Jacobian of a problem in two dimensions, kept as the kernel gives it, and applied one direction at a time. */
import { Algebra, type int } from "./algebra.js";

/** (u, u_x, u_xx, u_θ, u_xθ, u_θθ) */
export const JET = 6;

export interface OperatorLayout {
  /** The ends and the points between them, which are as many as a field's terms along x. */
  nodes: int;
  /** As many as angles. */
  modes: int;
  fields: int;
  /** The constants that are solved for, and the rows on the solution as a whole. */
  constants: int;
  /** The other rows run by node, angle and equation, and the other columns by field, term and mode. */
  local: int;

  /** For the value and two derivatives: the weights of the terms at each node. */
  radial: int;
  /** Likewise for each field: the weights of its modes at each angle. */
  angular: int;
  /** Each local row's derivatives by the jets of all fields at its site. */
  byJets: int;
  /** For each constant, the local rows' derivatives by it. */
  borderColumns: int;
  fullRows: int;
  /** Of the constants. */
  units: int;

  x: int;
  product: int;
  /** One field's terms in x at each angle, for each derivative by θ. */
  alongRays: int;
  jets: int;
}

export class Operator<At extends OperatorLayout> extends Algebra<At> {
  /** Takes x to its jets at every site, and those to the rows: no sum is longer than one direction of the grid. */
  times(): void {
    const { data, at } = this;
    const { fields, constants, local } = at;
    const width = JET * fields;
    for (let field = 0; field < fields; field++) this.writeJets(field);
    for (let row = 0; row < local; row += fields)
      this.products(at.product + row, 1, 0, at.byJets + row * width, fields, at.jets + row * JET, 1, width);
    for (let j = 0; j < constants; j++)
      this.addMultiple(at.product, data[at.x + local + j], at.borderColumns + j * local, local);
    this.products(at.product + local, 1, 0, at.fullRows, constants, at.x, 1, local + constants);
  }

  /** Sums one field's modes, and then its terms along x. */
  private writeJets(field: int): void {
    const { at } = this;
    const { nodes, modes, fields } = at;
    const width = JET * fields;
    const weights = at.angular + 3 * field * modes * modes;
    this.products(at.alongRays, nodes, 1, weights, 3 * modes, at.x + field * nodes * modes, nodes, modes);
    for (let inTheta = 0, to = at.jets + field * JET; inTheta < 3; inTheta++) {
      const rays = at.alongRays + inTheta * modes * nodes;
      for (let inX = 0; inX + inTheta < 3; inX++, to++)
        this.products(to, modes * width, width, at.radial + inX * nodes * nodes, nodes, rays, modes, nodes);
    }
  }

  /** Scales each row so that the largest term of any entry is 1, and leaves the factors as the product. */
  equilibrate(): void {
    const { data, at } = this;
    const { nodes, modes, fields, constants, local } = at;
    for (let node = 0, row = 0; node < nodes; node++) {
      for (let angle = 0; angle < modes; angle++) {
        this.writeBounds(node, angle);
        for (let i = 0; i < fields; i++, row++) this.equilibrateRow(row);
      }
    }
    for (let i = 0, entries = at.fullRows; i < constants; i++, entries += local + constants) {
      let most = this.largest(entries, local);
      for (let j = 0; j < constants; j++)
        most = Math.max(most, Math.abs(data[entries + local + j]) * data[at.units + j]);
      data[at.product + local + i] = this.factorFor(most);
      this.scale(entries, this.factorFor(most), entries, local + constants);
    }
  }

  /** The largest weight in each entry of a jet at a site. */
  private writeBounds(node: int, angle: int): void {
    const { data, at } = this;
    const { nodes, modes } = at;
    for (let inTheta = 0, to = at.jets; inTheta < 3; inTheta++) {
      const ofModes = this.largest(at.angular + (inTheta * modes + angle) * modes, modes);
      for (let inX = 0; inX + inTheta < 3; inX++, to++)
        data[to] = ofModes * this.largest(at.radial + (inX * nodes + node) * nodes, nodes);
    }
  }

  private equilibrateRow(row: int): void {
    const { data, at } = this;
    const { constants, local } = at;
    const width = JET * at.fields;
    const entries = at.byJets + row * width;
    let most = 0;
    for (let j = 0; j < width; j++)
      most = Math.max(most, Math.abs(data[entries + j]) * data[at.jets + (j % JET)]);
    for (let j = 0; j < constants; j++)
      most = Math.max(most, Math.abs(data[at.borderColumns + j * local + row]) * data[at.units + j]);
    const factor = this.factorFor(most);
    this.scale(entries, factor, entries, width);
    for (let j = 0; j < constants; j++) data[at.borderColumns + j * local + row] *= factor;
    data[at.product + row] = factor;
  }

  private largest(from: int, count: int): number {
    const { data } = this;
    let most = 0;
    for (let j = 0; j < count; j++) most = Math.max(most, Math.abs(data[from + j]));
    return most;
  }

  /** A row that is not finite stays so. */
  private factorFor(most: number): number {
    return most === 0 ? 1 : most < Infinity ? 1 / most : NaN;
  }
}
