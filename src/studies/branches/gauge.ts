/** Measures lengths along a branch, in a way that depends on no grid: by the fields at fixed places, and the constants. */
import type { Kernel } from "../../../contract/kernel.js";
import { angleAt } from "../../core/grids/angular.js";
import type { Approximation, Grid, Site } from "../../core/grids/grid.js";
import { cosineAngles } from "../../core/grids/polynomials.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { dot, largest } from "../../core/linear/vectors.js";
import type { SideCondition } from "../../core/newton/system.js";

const PLACES = 24;
const ANGLES = [0.3, 0.9, 1.5];

const knownSites = new WeakMap<Grid, Site[]>();

function sitesOn(grid: Grid): Site[] {
  const { from, to } = grid.axis;
  const sites =
    knownSites.get(grid) ??
    cosineAngles(PLACES).flatMap((angle) => {
      const [site] = grid.ringAt(from + (to - from) * Math.sin(angle / 2) ** 2);
      return grid.modes === 1
        ? site
        : ANGLES.map((theta) => ({ ...site, angle: angleAt(grid.modes, theta) }));
    });
  knownSites.set(grid, sites);
  return sites;
}

/** Each field at each place, and then the constants. */
function samplesOf(approximation: Approximation): number[] {
  const { grid, values } = approximation;
  const jetSize = grid.modes === 1 ? 3 : 6;
  const jets = new Float64Array(jetSize * grid.orders.length);
  const samples: number[] = [];
  for (const site of sitesOn(grid)) {
    grid.jets(values, site, jets, 0);
    for (let at = 0; at < jets.length; at += jetSize) samples.push(jets[at]);
  }
  return [...samples, ...constantsOf(approximation)];
}

/** Each quantity counts in proportion to its size at one point of the branch, so steps grow as a solution does. */
export class Gauge {
  private readonly weights: number[];
  private readonly origin: Float64Array;

  /** `unit` is the change of the varied parameter that counts as a length of one. */
  constructor(
    kernel: Kernel,
    at: Approximation,
    private readonly parameter: number,
    unit: number,
  ) {
    const samples = samplesOf(at);
    const fields = kernel.fields.length;
    const count = fields * sitesOn(at.grid).length;
    const sizes = kernel.fields.map((_, field) =>
      Math.max(1, largest(samples.filter((__, i) => i < count && i % fields === field))),
    );
    this.weights = samples.map((value, i) =>
      i < count ? Math.sqrt(fields / count) / sizes[i % fields] : 1 / Math.max(1, Math.abs(value)),
    );
    this.weights[count + kernel.unknowns.length + parameter] = 1 / unit;
    this.origin = this.place(at);
  }

  place(approximation: Approximation): Float64Array {
    return Float64Array.from(samplesOf(approximation), (value, i) => value * this.weights[i]);
  }

  /** The sideCondition that a solution lie `distance` from the gauge's own point, measured along a unit vector. */
  plane(normal: Float64Array, distance: number): SideCondition {
    const gradients = new Map<Grid, Float64Array>();
    const gradientOn = (grid: Grid, size: number): Float64Array => {
      const known = gradients.get(grid);
      if (known) return known;
      const gradient = new Float64Array(size);
      const jetSize = grid.modes === 1 ? 3 : 6;
      const byJets = new Float64Array(jetSize * grid.orders.length);
      let i = 0;
      for (const site of sitesOn(grid)) {
        for (let at = 0; at < byJets.length; at += jetSize, i++) byJets[at] = normal[i] * this.weights[i];
        grid.scatter(byJets, 0, site, gradient, 0);
      }
      for (let at = grid.size; at < size; at++, i++) gradient[at] = normal[i] * this.weights[i];
      gradients.set(grid, gradient);
      return gradient;
    };
    const offset = dot(normal, this.origin) + distance;
    return {
      name: "the step along the branch",
      parameter: this.parameter,
      residual: ({ grid }, values) => dot(gradientOn(grid, values.length), values) - offset,
      gradient: ({ grid }, values) => gradientOn(grid, values.length),
    };
  }
}
