/** Runs a kernel's functions on an approximation: at a site, or on the whole through the kernel's probes. */
import {
  EQUATOR,
  layoutOf,
  type Differentiable,
  type Kernel,
  type Layout,
  type Probe,
} from "../../../contract/kernel.js";
import {
  angleAt,
  equator,
  hemisphereRule,
  sphereRule,
  type Angle,
  type AngularRule,
} from "../grids/angular.js";
import type { Grid, Site } from "../grids/grid.js";
import { JetReader } from "../grids/sampler.js";
import { NUDGE } from "../precision.js";
import { placesToEnd, ratioToEnd } from "./continuation-to-end.js";
import { gradientOf } from "./gradient.js";
import { outermostRoot } from "./outermost-root.js";
import { radialRule } from "./radial-rule.js";

export class KernelEvaluator {
  readonly layout: Layout;
  readonly input: Float64Array;
  private readonly out: Float64Array;
  private readonly jets: JetReader;
  private readonly isRead: boolean[] = [];

  constructor(
    readonly kernel: Kernel,
    readonly grid: Grid,
  ) {
    this.layout = layoutOf(kernel);
    this.input = new Float64Array(this.layout.size);
    this.out = new Float64Array(kernel.readings);
    this.jets = new JetReader(grid);
  }

  load(values: Float64Array): this {
    this.jets.load(values);
    for (let i = this.grid.size, to = this.layout.unknowns; i < values.length;)
      this.input[to++] = values[i++];
    this.isRead.length = 0;
    return this;
  }

  /** The kernel's input at a site. */
  at(site: Site): Float64Array {
    const { input } = this;
    input[0] = site.x;
    input[1] = site.angle.theta;
    this.jets.read(site, input, this.layout.jets);
    return input;
  }

  /** The quantities of the whole solution; only those in `rows` are sure to be right. */
  read(part: Differentiable, rows: Iterable<number> = part.names.keys()): Float64Array {
    for (const row of rows) for (const index of part.probes[row]) this.run(index);
    const result = new Float64Array(part.names.length);
    part.value(this.input, result);
    return result;
  }

  /** The derivatives of one such quantity by all of the values. */
  gradient(part: Differentiable, row: number): Float64Array {
    this.read(part, [row]);
    return gradientOf(this, part, row);
  }

  private run(index: number): void {
    if (this.isRead[index]) return;
    this.isRead[index] = true;
    const probe = this.kernel.probes[index];
    const { kind, slot, quantities } = probe;
    const { input, out } = this;
    if (kind === "root") input[slot] = this.outermostRoot(probe);
    else if (kind === "number") {
      quantities.value(input, out);
      input.set(out.subarray(0, quantities.names.length), slot);
    } else if (kind === "integral") {
      const { xs, weights } = radialRule(this.grid.axis);
      const means = xs.map((x) => this.measure(probe, x));
      input.set(
        means[0].map((_, i) => means.reduce((total, mean, k) => total + weights[k] * mean[i], 0)),
        slot,
      );
    } else if (kind === "toInfinity") input[slot] = this.toInfinity(probe, this.placeOf(probe));
    else input.set(this.measure(probe, this.placeOf(probe)), slot);
  }

  /** The x at which a probe reads, once those before it have run. */
  placeOf({ x }: Probe): number {
    const place = typeof x === "number" ? x : this.input[x.slot];
    const { from, to } = this.grid.axis;
    if (place !== Infinity) return place >= from && place <= to ? place : NaN;
    // A half line is cut off at `to`. This is far out, and yet clear of any condition that is imposed at the cut.
    const isFree = this.kernel.upperConditions.names.length === 0;
    return from + Math.min((to - from) / 2, isFree ? Infinity : Math.sqrt(to - from));
  }

  private angleOf({ theta }: Probe): Angle {
    return theta === EQUATOR ? equator(this.grid.modes) : angleAt(this.grid.modes, theta);
  }

  /** The angles at which a probe reads, with their weights. */
  ruleOf(probe: Probe): AngularRule {
    if (probe.kind !== "mean" && probe.kind !== "integral")
      return [{ angle: this.angleOf(probe), weight: 1 }];
    const { modes, parities } = this.grid;
    return parities.includes("odd") ? sphereRule(modes) : hemisphereRule(modes);
  }

  toInfinity(probe: Probe, x: number): number {
    const { to } = this.grid.axis;
    return x < to
      ? ratioToEnd(
          x,
          to,
          placesToEnd(x, to).map((place) => this.measure(probe, place)),
        )
      : NaN;
  }

  measure(probe: Probe, x: number): Float64Array {
    const totals = new Float64Array(probe.quantities.names.length);
    const { stencils } = this.grid.siteAt(x);
    const rule = this.ruleOf(probe);
    for (let k = 0; k < rule.length; k++) {
      const { angle, weight } = rule[k];
      probe.quantities.value(this.at({ x, angle, stencils }), this.out);
      for (let i = 0; i < totals.length; i++) totals[i] += weight * this.out[i];
    }
    return totals;
  }

  /** Derivatives along x, by differences: they only steer Newton's method, and enter no result. */
  slopes(probe: Probe, x: number): Float64Array {
    const step = NUDGE * (this.grid.axis.to - this.grid.axis.from);
    if (probe.kind === "toInfinity")
      return Float64Array.of(
        (this.toInfinity(probe, x + step) - this.toInfinity(probe, x - step)) / (2 * step),
        0,
      );
    const below = this.measure(probe, x - step);
    return this.measure(probe, x + step).map((above, i) => (above - below[i]) / (2 * step));
  }

  private outermostRoot(probe: Probe): number {
    const { grid, out } = this;
    const angle = this.angleOf(probe);
    const valueAt = (x: number, point?: number): number => {
      const { stencils } = point === undefined ? grid.siteAt(x) : grid.sites[point * grid.modes];
      probe.quantities.value(this.at({ x, angle, stencils }), out);
      return out[0];
    };
    // The upper end of a spacetime or a half line is infinity, where nothing is looked for.
    const isEndless = this.kernel.ends.length > 0 || this.kernel.coordinates[0].to === Infinity;
    const rankAt =
      probe.quantities.names.length > 1 ? (x: number): number => (valueAt(x), out[1]) : undefined;
    return outermostRoot(grid.axis, valueAt, isEndless ? NaN : valueAt(grid.axis.to), rankAt);
  }
}
