/** The norm in which steps are measured. It depends on no grid and no unit: it takes the fields at fixed places. */
import { jetSizeIn, type Kernel } from "../../../contract/kernel.js";
import { angleAt } from "../../core/grids/angular.js";
import type { Approximation, Grid, Site } from "../../core/grids/grid.js";
import { cosineAngles } from "../../core/grids/polynomials.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { unitsOf } from "../../core/kernel/units.js";
import { dot, largest } from "../../core/linear/vectors.js";
import type { SideCondition } from "../../core/newton/system.js";
import { MARGIN } from "../../core/precision.js";
import { ANGLES } from "../search/principal.js";
import type { Path } from "./path.js";
import { settingsOf } from "./thresholds.js";

const PLACES = 24;

/** The parameter's range is at least this long, so that a narrower range looks closer. */
const SHORTEST_RANGE = 5;
/** In a search, whose parameter is a size, the longest step then changes that by a half. */
const SEARCH_UNIT = 2;

/** The change of the varied parameter that counts as a length of one: its own size, within limits. */
function parameterUnit({ from, to, problem, isSearch }: Path, value: number, naturalUnit: number): number {
  if (isSearch) return SEARCH_UNIT * Math.abs(value);
  const span = Math.abs(to - from);
  const nearZero =
    // However wide the range, events near zero are expected within a decade of the parameter's natural size.
    from * to > 0 ? 0 : Math.min(settingsOf(problem).nearZero * span, (1 / MARGIN) * naturalUnit);
  return Math.min(span / SHORTEST_RANGE, Math.max(Math.abs(value), nearZero));
}

/** Each quantity counts in proportion to its size at one point of the branch, so steps grow as a solution does. */
export class Arclength {
  readonly constantWeights: Float64Array;
  private readonly fieldWeights: number[];
  private readonly places: number[];
  private readonly jetSize: number;
  private readonly knownSites = new WeakMap<Grid, Site[]>();

  constructor(
    private readonly kernel: Kernel,
    private readonly origin: Approximation,
    private readonly range: Path,
  ) {
    const { from, to } = origin.grid.axis;
    this.jetSize = jetSizeIn(kernel.coordinates.length);
    this.places = cosineAngles(PLACES).map((angle) => from + (to - from) * Math.sin(angle / 2) ** 2);
    this.fieldWeights = this.fieldsOf(origin).map(
      (samples) => 1 / (Math.sqrt(samples.length) * Math.max(1, largest(samples))),
    );
    const constants = constantsOf(origin);
    const units = unitsOf(kernel, constants);
    const varied = kernel.unknowns.length + range.parameter;
    this.constantWeights = constants.map((value, i) =>
      i === varied ? 1 / parameterUnit(range, value, units[i]) : 1 / Math.max(units[i], Math.abs(value)),
    );
  }

  /** Each field at the fixed places. */
  fieldsOf({ grid, values }: Approximation): number[][] {
    const jets = new Float64Array(this.jetSize * grid.orders.length);
    const fields = this.kernel.fields.map((): number[] => []);
    for (const site of this.sitesOn(grid)) {
      grid.jets(values, site, jets, 0);
      fields.forEach((samples, field) => samples.push(jets[field * this.jetSize]));
    }
    return fields;
  }

  /** A vector whose Euclidean length is the norm. */
  coordinatesOf(approximation: Approximation): Float64Array {
    const fields = this.fieldsOf(approximation);
    const count = fields[0].length;
    const coordinates = new Float64Array(fields.length * count + this.constantWeights.length);
    let at = 0;
    fields.forEach((samples, field) => {
      for (const value of samples) coordinates[at++] = value * this.fieldWeights[field];
    });
    constantsOf(approximation).forEach((value, i) => (coordinates[at++] = value * this.constantWeights[i]));
    return coordinates;
  }

  /** For each distance, the condition that a solution lie so far from the origin along a unit vector. */
  planesAcross(normal: Float64Array): (distance: number) => SideCondition {
    const gradients = new WeakMap<Grid, Float64Array>();
    const gradientOn = (grid: Grid): Float64Array => {
      if (!gradients.has(grid)) gradients.set(grid, this.gradientOf(normal, grid));
      return gradients.get(grid) as Float64Array;
    };
    const offset = dot(normal, this.coordinatesOf(this.origin));
    return (distance) => ({
      name: "the step along the branch",
      parameter: this.range.parameter,
      residual: ({ grid }, values) => dot(gradientOn(grid), values) - offset - distance,
      gradient: ({ grid }) => gradientOn(grid),
    });
  }

  /** That of normal · coordinatesOf(u), by the values of u. */
  private gradientOf(normal: Float64Array, grid: Grid): Float64Array {
    const sites = this.sitesOn(grid);
    const gradient = new Float64Array(grid.size + this.constantWeights.length);
    const byJets = new Float64Array(this.jetSize * grid.orders.length);
    sites.forEach((site, i) => {
      this.fieldWeights.forEach(
        (weight, field) => (byJets[field * this.jetSize] = weight * normal[field * sites.length + i]),
      );
      grid.scatter(byJets, 0, site, gradient, 0);
    });
    const first = this.fieldWeights.length * sites.length;
    this.constantWeights.forEach((weight, i) => (gradient[grid.size + i] = weight * normal[first + i]));
    return gradient;
  }

  private sitesOn(grid: Grid): Site[] {
    const sites =
      this.knownSites.get(grid) ??
      this.places.flatMap((x) => {
        const [site] = grid.ringAt(Math.min(x, grid.axis.to));
        if (grid.modes === 1) return site;
        return ANGLES.map((theta) => ({ ...site, angle: angleAt(grid.modes, theta) }));
      });
    this.knownSites.set(grid, sites);
    return sites;
  }
}
