/** Differentiates a quantity of the whole solution by all of the values, by running its probes backwards. */
import type { Differentiable, Kernel, Layout, Probe } from "../../../contract/kernel.js";
import type { AngularRule } from "../grids/angular.js";
import type { Grid, Site } from "../grids/grid.js";
import { dot } from "../linear/vectors.js";
import { placesToEnd, ratioSlopes } from "./continuation-to-end.js";
import { radialRule } from "./radial-rule.js";

/** What is needed of an evaluator that has run its probes. */
interface Probed {
  kernel: Kernel;
  grid: Grid;
  layout: Layout;
  input: Float64Array;
  at(site: Site): Float64Array;
  placeOf(probe: Probe): number;
  ruleOf(probe: Probe): AngularRule;
  measure(probe: Probe, x: number): Float64Array;
  slopes(probe: Probe, x: number): Float64Array;
}

class ReverseSweep {
  /** The derivatives of the quantity by the grid's numbers, and then by the constants. */
  private readonly byValues: Float64Array;
  /** Those by the kernel's input, as far as they have not been passed on yet. */
  private readonly byInput: Float64Array;

  constructor(private readonly evaluator: Probed) {
    const { grid, layout } = evaluator;
    this.byValues = new Float64Array(grid.size + layout.jets - layout.unknowns);
    this.byInput = new Float64Array(layout.size);
  }

  /** The chain rule through functions of one input, given the derivatives by those functions. */
  throughFunctions(
    functions: Differentiable,
    input: Float64Array,
    byFunctions: ArrayLike<number>,
    factor = 1,
  ): void {
    const { byInput } = this;
    const { size } = this.evaluator.layout;
    const count = functions.names.length;
    const jacobian = new Float64Array(count * size);
    functions.linearise(input, new Float64Array(count), jacobian);
    for (let i = 0; i < count; i++) {
      // A function that isn't wanted need not even be finite.
      if (byFunctions[i] === 0) continue;
      for (let j = 0; j < size; j++) byInput[j] += factor * byFunctions[i] * jacobian[i * size + j];
    }
  }

  throughProbe(probe: Probe): void {
    const { evaluator, byInput } = this;
    const { kind, slot, quantities } = probe;
    const byReadings = byInput.slice(slot, slot + quantities.names.length);
    if (kind === "number") return this.throughFunctions(quantities, evaluator.input, byReadings);
    if (kind === "root") {
      // A change δq of the quantity moves its root by −δq/q′.
      const root = evaluator.input[slot];
      return this.throughSites(probe, root, byReadings, -1 / evaluator.slopes(probe, root)[0]);
    }
    if (kind === "integral") {
      const { xs, weights } = radialRule(evaluator.grid.axis);
      return xs.forEach((x, k) => this.throughSites(probe, x, byReadings, weights[k]));
    }
    const x = evaluator.placeOf(probe);
    if (kind === "toInfinity") {
      const { to } = evaluator.grid.axis;
      const places = placesToEnd(x, to);
      const slopes = ratioSlopes(
        x,
        to,
        places.map((place) => evaluator.measure(probe, place)),
      );
      places.forEach((place, k) => this.throughSites(probe, place, slopes[k], byReadings[0]));
    } else this.throughSites(probe, x, byReadings, 1);
    if (typeof probe.x === "number") return;
    // The place is itself a reading.
    const slopes = evaluator.slopes(probe, x).map((slope, i) => (byReadings[i] === 0 ? 0 : slope));
    byInput[probe.x.slot] += dot(byReadings, slopes);
  }

  private throughSites(probe: Probe, x: number, byReadings: Float64Array, factor: number): void {
    const { evaluator, byInput } = this;
    const { grid, layout } = evaluator;
    const stencils = grid.stencilsAt(x);
    for (const { angle, weight } of evaluator.ruleOf(probe)) {
      const site = { x, angle, stencils };
      this.throughFunctions(probe.quantities, evaluator.at(site), byReadings, factor * weight);
      grid.scatter(byInput, layout.jets, site, this.byValues, 0);
      byInput.fill(0, layout.jets, layout.readings);
    }
  }

  finish(): Float64Array {
    const { grid, layout } = this.evaluator;
    this.byValues.set(this.byInput.subarray(layout.unknowns, layout.jets), grid.size);
    return this.byValues;
  }
}

/** The evaluator must have read the quantity. */
export function gradientOf(evaluator: Probed, part: Differentiable, row: number): Float64Array {
  const sweep = new ReverseSweep(evaluator);
  const onlyThisRow = part.names.map((_, i) => Number(i === row));
  sweep.throughFunctions(part, evaluator.input, onlyThisRow);
  for (const index of part.probes[row].toReversed()) sweep.throughProbe(evaluator.kernel.probes[index]);
  return sweep.finish();
}
