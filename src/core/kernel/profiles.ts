/** The fields, and the functions that the spacetime builds from them, at any place. */
import type { Kernel } from "../../../contract/kernel.js";
import { angleAt } from "../grids/angular.js";
import type { Approximation } from "../grids/grid.js";
import { newtonWeights } from "../grids/polynomials.js";
import { dot } from "../linear/vectors.js";
import { MARGIN, NEAR } from "../precision.js";
import { asymptotesOf, jetBeyond, type Asymptote } from "./asymptotes.js";
import { KernelEvaluator } from "./evaluator.js";

/** A limit is extrapolated from places so many steps away, where a step is at most this long. */
const STEPS = [1, 2, 3, 4, 5, 6, 7, 8];
const STEP = { x: 0.004, theta: 0.01 };

/** Fills in what is 0/0 at an edge from `inside`, which gives the values so many steps away from it. */
function withLimits(values: number[], inside: (steps: number) => number[]): number[] {
  if (values.every(Number.isFinite)) return values;
  const samples = STEPS.map(inside);
  const weights = new Float64Array(3 * STEPS.length);
  newtonWeights(STEPS, 0, STEPS.length, 0, weights);
  return values.map((value, i) => {
    const near = samples.map((sample) => sample[i]);
    const isPole = Math.abs(near[0]) > Math.max(1, 1.5 * Math.abs(near[1]));
    return Number.isFinite(value) ? value : isPole ? near[0] * Infinity : dot(near, weights);
  });
}

/** The spacetime's functions, and then the fields. */
export function profileNames(kernel: Kernel): string[] {
  const fields = kernel.fields.map(({ name }) => name);
  // The user's field keeps its name, and a function of the spacetime that it shadows gives way.
  const isTaken = (name: string): boolean =>
    kernel.fields.some((f) => f.name === name && f.role !== "metric");
  const own = (name: string, isSpacetimes: boolean): string =>
    isSpacetimes && isTaken(name) ? `metric_${name}` : name;
  return [
    ...kernel.profiles.names.map((name) => own(name, true)),
    ...fields.map((name, i) => own(name, kernel.fields[i].role === "metric")),
  ];
}

export class Profiles {
  readonly names: string[];
  private readonly evaluator: KernelEvaluator;

  private asymptotes?: (Asymptote | undefined)[];

  /** `accuracy` is how closely a field must keep to an asymptote, for that to stand for it beyond the cut of a half line. */
  constructor(
    kernel: Kernel,
    private readonly approximation: Approximation,
    private readonly accuracy = NEAR / MARGIN,
  ) {
    const { grid, values } = approximation;
    this.names = profileNames(kernel);
    this.evaluator = new KernelEvaluator(kernel, grid).load(values);
  }

  /** The jets of all fields, laid out as in the kernel contract. Beyond a cut, NaN for a field with no asymptote. */
  jets(x: number, theta: number): Float64Array {
    const { kernel, grid, layout, input } = this.evaluator;
    if (x > grid.axis.to && kernel.coordinates[0].to === Infinity) {
      this.asymptotes ??= asymptotesOf(kernel, this.approximation, this.accuracy);
      const jets = this.asymptotes.flatMap((line) =>
        line ? jetBeyond(line, x - grid.axis.to) : [NaN, NaN, NaN],
      );
      input[0] = x;
      input.set(jets, layout.jets);
      return input.subarray(layout.jets, layout.readings);
    }
    return this.evaluator
      .at(grid.siteAt(x, angleAt(grid.modes, theta)))
      .subarray(layout.jets, layout.readings);
  }

  /** In the order of `names`. */
  at(x: number, theta: number): number[] {
    const { from, to, points } = this.evaluator.grid.axis;
    const offAxis = (angle: number): number[] => {
      const values = this.direct(x, angle);
      if (x !== from && x !== to) return values;
      const step = Math.min(STEP.x, x === from ? points[1] - from : Infinity) * (x === from ? 1 : -1);
      return withLimits(values, (steps) => this.direct(x + steps * step, angle));
    };
    // Nearer to the axis, dividing by sin θ would lose most digits.
    if (Math.abs(Math.sin(theta)) > NEAR) return offAxis(theta);

    return withLimits(this.direct(x, 0), (steps) => offAxis(STEP.theta * steps));
  }

  private direct(x: number, theta: number): number[] {
    const { kernel, layout, input } = this.evaluator;
    const jets = this.jets(x, theta);
    const out = new Float64Array(kernel.profiles.names.length);
    kernel.profiles.value(input, out);
    return [...out, ...kernel.fields.map((_, field) => jets[field * layout.jetSize])];
  }
}
