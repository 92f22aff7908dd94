/** Two quick ways to the jets of an approximation: at the sites of its grid, and anywhere. */
import { angleAt, turnTo, type Angle } from "./angular.js";
import type { Stencil } from "./axis.js";
import type { Approximation, Grid, Site } from "./grid.js";

/** Reads jets at one site after another. Sites in a row that share their stencils also share the radial sums. */
export class JetReader {
  private readonly radial: Float64Array;
  private values: Float64Array = new Float64Array(0);
  private summed?: Stencil[];

  constructor(private readonly grid: Grid) {
    this.radial = new Float64Array(3 * grid.modes * grid.orders.length);
  }

  /** Needed again whenever the values have changed. */
  load(values: Float64Array): this {
    this.values = values;
    this.summed = undefined;
    return this;
  }

  read({ stencils, angle }: Site, out: Float64Array, at: number): void {
    const { grid, values, radial } = this;
    if (grid.modes === 1) return grid.radialJets(values, stencils, out, at);
    if (stencils !== this.summed) grid.radialJets(values, stencils, radial);
    this.summed = stencils;
    grid.sumModes(radial, angle, out, at);
  }
}

/** The fields of an approximation at any place, for loops that visit millions: it makes no arrays. */
export class FieldSampler {
  private readonly angle: Angle;
  private readonly radial: Float64Array;
  private readonly stencils: Stencil[] = [];
  private x = NaN;

  constructor(private readonly approximation: Approximation) {
    const { modes, orders } = approximation.grid;
    this.angle = angleAt(modes, 0);
    this.radial = new Float64Array(3 * modes * orders.length);
  }

  /** Writes the jets of all fields to `out` from `at` on, as the kernel contract lays them out. */
  jetsAt(x: number, theta: number, out: Float64Array, at = 0): void {
    const { grid, values } = this.approximation;
    if (x !== this.x) grid.radialJets(values, grid.stencilsAt(x, this.stencils), this.radial);
    this.x = x;
    grid.sumModes(this.radial, turnTo(this.angle, theta), out, at);
  }
}

/** The fields as functions. */
export function valuesOf(approximation: Approximation): (field: number, x: number, theta: number) => number {
  const { orders, jetSize } = approximation.grid;
  const sampler = new FieldSampler(approximation);
  const jets = new Float64Array(jetSize * orders.length);
  return (field, x, theta) => {
    sampler.jetsAt(x, theta, jets);
    return jets[field * jetSize];
  };
}
