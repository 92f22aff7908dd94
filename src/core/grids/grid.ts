/** An axis times angular modes, for a set of fields: turns their numbers into jets, and derivatives back. */
import { jetSizeIn } from "../../../contract/kernel.js";
import { collocationAngles, equator, type Angle, type Parity } from "./angular.js";
import type { Axis, Stencil } from "./axis.js";
import { seriesJets } from "./series-jets.js";

/** A place, with the stencil there for each order of field. */
export interface Site {
  x: number;
  angle: Angle;
  stencils: Stencil[];
}

/** The fields' numbers on a grid, followed by the kernel's unknowns and parameters. */
export interface Approximation {
  grid: Grid;
  values: Float64Array;
}

/** A grid for the fields of a kernel. */
export const gridFor = (
  { fields }: { fields: { order: number; parity?: Parity }[] },
  axis: Axis,
  modes: number,
): Grid =>
  new Grid(
    axis,
    modes,
    fields.map(({ order }) => order),
    fields.map(({ parity }) => parity ?? "even"),
  );

export class Grid {
  readonly size: number;
  /** Number i of a field has its modes at columns[field][i] and after: the paper's k = iM + A. */
  readonly columns: Int32Array[];
  private readonly distinctOrders: number[];
  private readonly combined: Float64Array;
  private readonly radial: Float64Array;
  private readonly starts: Int32Array;
  private knownSites?: Site[];
  private lowerRing?: Site[];
  private upperRing?: Site[];

  /** `orders` has the order of each field. With one mode, jets have no angular part. */
  constructor(
    readonly axis: Axis,
    readonly modes: number,
    readonly orders: number[],
    readonly parities: Parity[] = orders.map(() => "even"),
  ) {
    const groups = orders.map((order) => axis.groups(order));
    this.columns = groups.map((sizes) => new Int32Array(sizes.reduce((a, b) => a + b)));
    const placed = orders.map(() => 0);
    let column = 0;
    for (let group = 0; groups.some((sizes) => group < sizes.length); group++) {
      for (let field = 0; field < orders.length; field++)
        for (let i = groups[field][group] ?? 0; i > 0; i--, column += modes)
          this.columns[field][placed[field]++] = column;
    }
    this.size = column;
    this.distinctOrders = [0, 1, 2].filter((order) => orders.includes(order));
    this.combined = new Float64Array(3 * modes);
    this.radial = new Float64Array(3 * modes * orders.length);
    this.starts = new Int32Array(modes * orders.length);
  }

  get jetSize(): number {
    return jetSizeIn(this.modes > 1 ? 2 : 1);
  }

  withAxis(axis: Axis, modes = this.modes): Grid {
    return new Grid(axis, modes, this.orders, this.parities);
  }

  /** Where the equations are imposed, with θ running fastest. */
  get sites(): Site[] {
    if (this.knownSites) return this.knownSites;
    const sites: Site[] = [];
    const angles = collocationAngles(this.modes);
    this.axis.points.forEach((x, point) => {
      const stencils: Stencil[] = [];
      for (const order of this.distinctOrders) stencils[order] = this.axis.stencilAtPoint(order, point);
      for (const angle of angles) sites.push({ x, angle, stencils });
    });
    return (this.knownSites = sites);
  }

  /** Valid until the next call. */
  stencilsAt(x: number, stencils: Stencil[] = []): Stencil[] {
    for (const order of this.distinctOrders) stencils[order] = this.axis.stencilAt(order, x);
    return stencils;
  }

  /** Valid until the next call. */
  siteAt(x: number, angle = equator(this.modes)): Site {
    const isEnd = x === this.axis.from || x === this.axis.to;
    return { x, angle, stencils: isEnd ? this.ringAt(x)[0].stencils : this.stencilsAt(x) };
  }

  /** The sites at every collocation angle of one x, to keep. */
  ringAt(x: number): Site[] {
    if (x === this.axis.from) return (this.lowerRing ??= this.newRing(x));
    if (x === this.axis.to) return (this.upperRing ??= this.newRing(x));
    return this.newRing(x);
  }

  private newRing(x: number): Site[] {
    const stencils = this.stencilsAt(x);
    for (const order of this.distinctOrders) {
      // A spread would give the copy another hidden class, and slow down every loop over stencils.
      const { first, count, weights, at, stride, scale, centre } = stencils[order];
      stencils[order] = { first, count, weights: weights.slice(), at, stride, scale, centre };
    }
    return collocationAngles(this.modes).map((angle) => ({ x, angle, stencils }));
  }

  /** Writes the jets of all fields to `out`, from `at` on. */
  jets(values: Float64Array, { stencils, angle }: Site, out: Float64Array, at: number): void {
    if (this.modes === 1) return this.radialJets(values, stencils, out, at);
    this.radialJets(values, stencils, this.radial);
    this.sumModes(this.radial, angle, out, at);
  }

  /** The half of `jets` that all angles at one x share: the radial jet of each mode of each field. */
  radialJets(values: Float64Array, stencils: Stencil[], out: Float64Array, at = 0): void {
    const { modes, orders, columns, starts } = this;
    // A given metric has no fields.
    if (orders.length === 0) return;
    const stencil = stencils[orders[0]];
    if (stencil.centre < 0 && this.distinctOrders.length === 1 && starts.length > 1) {
      for (let field = 0, i = 0; field < orders.length; field++)
        for (let mode = 0; mode < modes; mode++) starts[i++] = columns[field][stencil.first] + mode;
      return seriesJets(values, starts, modes, stencil, out, at);
    }
    for (let field = 0, to = at; field < orders.length; field++)
      for (let mode = 0; mode < modes; mode++, to += 3)
        this.radialJet(values, field, mode, stencils[orders[field]], out, to);
  }

  /** The other half: from the radial jets of the modes to the jets at an angle. */
  sumModes(radial: Float64Array, angle: Angle, out: Float64Array, at: number): void {
    const { modes, parities } = this;
    if (modes === 1) return out.set(radial, at);
    for (let field = 0, from = 0, to = at; field < parities.length; field++, to += 6) {
      const weights = parities[field] === "odd" ? angle.odd : angle.even;
      let u = 0;
      let uX = 0;
      let uXX = 0;
      let uTheta = 0;
      let uXTheta = 0;
      let uThetaTheta = 0;
      for (let mode = 0; mode < modes; mode++, from += 3) {
        u += radial[from] * weights[mode];
        uX += radial[from + 1] * weights[mode];
        uXX += radial[from + 2] * weights[mode];
        uTheta += radial[from] * weights[modes + mode];
        uXTheta += radial[from + 1] * weights[modes + mode];
        uThetaTheta += radial[from] * weights[2 * modes + mode];
      }
      out[to] = u;
      out[to + 1] = uX;
      out[to + 2] = uXX;
      out[to + 3] = uTheta;
      out[to + 4] = uXTheta;
      out[to + 5] = uThetaTheta;
    }
  }

  /** Writes one mode of one field, with its first two derivatives along x. */
  radialJet(
    values: Float64Array,
    field: number,
    mode: number,
    stencil: Stencil,
    out: Float64Array,
    to: number,
  ): void {
    const { first, count, weights, at, stride, scale, centre } = stencil;
    const columns = this.columns[field];
    const base = centre < 0 ? 0 : values[columns[centre] + mode];
    let value = 0;
    let slope = 0;
    let curvature = 0;
    for (let j = count - 1; j >= 0; j--) {
      const u = values[columns[first + j] + mode] - base;
      value += weights[at + j] * u;
      slope += weights[at + stride + j] * u;
      curvature += weights[at + 2 * stride + j] * u;
    }
    out[to] = base + value;
    out[to + 1] = slope * scale;
    out[to + 2] = curvature * scale * scale;
  }

  /** The chain rule: adds to row[origin + column] what the derivatives by the jets, from `at` on, imply. */
  scatter(
    byJets: Float64Array,
    at: number,
    { stencils, angle }: Site,
    row: Float64Array,
    origin: number,
  ): void {
    const { modes, orders, parities } = this;
    for (let field = 0; field < orders.length; field++) {
      const stencil = stencils[orders[field]];
      if (modes === 1) this.scatterRadial(byJets, at + 3 * field, field, stencil, row, origin);
      else this.scatterProduct(byJets, at + 6 * field, field, stencil, angle[parities[field]], row, origin);
    }
  }

  scatterRadial(
    byJet: ArrayLike<number>,
    from: number,
    field: number,
    stencil: Stencil,
    row: Float64Array,
    origin: number,
  ): void {
    const { first, count, weights, at, stride, scale } = stencil;
    const columns = this.columns[field];
    const byValue = byJet[from];
    const bySlope = byJet[from + 1] * scale;
    const byCurvature = byJet[from + 2] * scale * scale;
    if (byValue === 0 && bySlope === 0 && byCurvature === 0) return;
    for (let j = 0; j < count; j++) {
      row[origin + columns[first + j]] +=
        byValue * weights[at + j] +
        bySlope * weights[at + stride + j] +
        byCurvature * weights[at + 2 * stride + j];
    }
  }

  /** The angular factors are combined first, which leaves three products for each entry of the row. */
  private scatterProduct(
    byJet: Float64Array,
    from: number,
    field: number,
    { first, count, weights, at, stride, scale }: Stencil,
    angular: Float64Array,
    row: Float64Array,
    origin: number,
  ): void {
    const { modes, combined } = this;
    const columns = this.columns[field];
    for (let mode = 0; mode < modes; mode++) {
      const cos = angular[mode];
      const slope = angular[modes + mode];
      combined[3 * mode] =
        byJet[from] * cos + byJet[from + 3] * slope + byJet[from + 5] * angular[2 * modes + mode];
      combined[3 * mode + 1] = (byJet[from + 1] * cos + byJet[from + 4] * slope) * scale;
      combined[3 * mode + 2] = byJet[from + 2] * cos * scale * scale;
    }
    for (let j = 0; j < count; j++) {
      const value = weights[at + j];
      const slope = weights[at + stride + j];
      const curvature = weights[at + 2 * stride + j];
      for (let i = 0, to = origin + columns[first + j]; i < 3 * modes; i += 3, to++)
        row[to] += value * combined[i] + slope * combined[i + 1] + curvature * combined[i + 2];
    }
  }

  /** The columns [from, to) that the stencils touch. */
  reach(stencils: Stencil[]): [number, number] {
    let from = this.size;
    let to = 0;
    for (let field = 0; field < this.orders.length; field++) {
      const { first, count } = stencils[this.orders[field]];
      from = Math.min(from, this.columns[field][first]);
      to = Math.max(to, this.columns[field][first + count - 1] + this.modes);
    }
    return [from, to];
  }
}
