/** Watches a branch turn singular, and extrapolates it to its end. */
import { rootBetween } from "../../core/find-root.js";
import { newtonWeights } from "../../core/grids/polynomials.js";
import { MARGIN, NEGLIGIBLE, NOISE, SKETCH, SLIGHT } from "../../core/precision.js";
import type { Verified } from "../../core/solver/verify.js";
import { isWithin } from "../range.js";
import { numbersOf, type Numbers } from "./numbers.js";
import type { Path } from "./path.js";
import { degeneracyOf, mostRegular, regularityOf, sharpnessOf, type Regularity } from "./singularity.js";
import { END } from "./thresholds.js";

/** The limit of a branch. It is singular, so it has numbers and no solution. */
export interface End {
  kind: "end";
  parameters: number[];
  /** NaN for one that has no limit. */
  outputs: number[];
  errorEstimate: number;
  /** That of the varied parameter alone, which most often settles before the outputs do. */
  placeErrorEstimate: number;
  /** The last solution before it. */
  verified: Verified;
}

/** A slower power can't be told from a logarithm, and with a faster one the last value is the limit. */
const POWERS = { slowest: 0.3, fastest: 40 };

/** The limit of y = y∞ + C σ^−p through three points, or NaN if they don't settle. */
export function limitOf([s0, s1, s2]: number[], [y0, y1, y2]: number[]): number {
  const ratio = (y2 - y1) / (y1 - y0);
  const misfit = (p: number): number => Math.log((1 - (s1 / s2) ** p) / ((s1 / s0) ** p - 1) / ratio);
  const { slowest, fastest } = POWERS;
  if (Math.abs(y2 - y1) <= NOISE * Math.abs(y2) || y2 === y1 || misfit(fastest) > 0) return y2;
  if (!(misfit(slowest) > 0)) return NaN;
  const p = rootBetween(misfit, [slowest, misfit(slowest)], [fastest, misfit(fastest)], 1e-12);
  return y2 + (y2 - y1) / ((s2 / s1) ** p - 1);
}

interface Sample extends Numbers {
  sharpness: number;
}

/** The limit of the cubic in 1/σ through four points, which does better where whole powers mix. */
function cubicLimitOf(sharpness: number[], values: number[]): number {
  const weights = new Float64Array(3 * values.length);
  newtonWeights(
    sharpness.map((s) => 1 / s),
    0,
    values.length,
    0,
    weights,
  );
  return values.reduce((sum, value, i) => sum + weights[i] * (value - values[0]), values[0]);
}

const EXTRAPOLATIONS = [
  { points: 3, limit: limitOf },
  { points: 4, limit: cubicLimitOf },
];

/** Of the i-th number: the limit that has moved least with the last sample, and by how much. */
function extrapolate(samples: Sample[], i: number): { limit: number; change: number } {
  const [sharpness, values] = [samples.map((s) => s.sharpness), samples.map((s) => s.values[i])];
  const results = EXTRAPOLATIONS.map(({ points, limit }) => {
    const [earlier, last] = [samples.length - 1, samples.length].map((end) =>
      limit(sharpness.slice(end - points, end), values.slice(end - points, end)),
    );
    return { limit: last, change: Math.abs(last - earlier) };
  });
  // What has no limit as a power law has none.
  return results.reduce((best, next) => (next.change < best.change ? next : best));
}

/** Keeps the points at which the sharpness has grown markedly. */
export class Approach {
  sharpness = 1;
  degeneracy = 1;
  private reference: Regularity;
  private samples: Sample[] = [];

  constructor(
    private readonly path: Path,
    private last: Verified,
  ) {
    this.reference = regularityOf(path.problem.kernel, last.solution);
  }

  copy(): Approach {
    return Object.assign(new Approach(this.path, this.last), this, { samples: [...this.samples] });
  }

  /** The factor by which the sharpness would grow on the way to a solution. */
  sharpeningTo(regularity: Regularity): number {
    return sharpnessOf(regularity, this.reference) / this.sharpness;
  }

  add(verified: Verified, regularity: Regularity): void {
    this.last = verified;
    this.reference = mostRegular(this.reference, regularity);
    this.sharpness = sharpnessOf(regularity, this.reference);
    this.degeneracy = degeneracyOf(regularity, this.reference);
    const before = this.samples.at(-1)?.sharpness ?? 0;
    if (this.sharpness < before) this.samples = [];
    else if (this.sharpness < END.apart * before) return;
    const numbers = numbersOf(this.path.problem.kernel, verified.solution, verified.outputs);
    this.samples.push({ sharpness: this.sharpness, ...numbers });
  }

  /** The end, if it lies within the range and the extrapolation has settled to this relative precision. */
  end(precision: number): End | undefined {
    const { samples, path } = this;
    const last = samples[samples.length - 1];
    if (samples.length < 5 || last.sharpness < END.leastGrowth * samples[0].sharpness) return undefined;
    const extrapolated = last.values.map((_, i) => extrapolate(samples, i));
    const [limits, changes] = [
      extrapolated.map(({ limit }) => limit),
      extrapolated.map(({ change }) => change),
    ];

    const { parameter, from, to } = path;
    const place = limits[parameter];
    const allowed =
      // Near zero, the parameter's precision is relative to a share of its range.
      precision *
      Math.max(Math.abs(place), NEGLIGIBLE * Math.min(Math.abs(to - from), last.sizes[parameter]));
    const isSettled =
      changes[parameter] <= allowed && Math.abs(place - last.values[parameter]) <= MARGIN ** 2 * allowed;
    const inRange = Math.max(Math.min(from, to), Math.min(Math.max(from, to), place));
    if (!isSettled || !(isWithin(path, place) || Math.abs(place - inRange) <= allowed)) return undefined;

    // An error in the sharpness is as large a share of the way that is left.
    const drift = Math.abs(1 - 1 / this.sharpeningTo(regularityOf(path.problem.kernel, this.last.seed)));
    const errors = changes.map(
      (change, i) => (change + drift * Math.abs(limits[i] - last.values[i])) / last.sizes[i],
    );
    const floor = Math.max(path.problem.tolerance, this.last.errorEstimate);
    const count = path.problem.kernel.parameters.length;
    // An area that shrinks to nothing must not come out negative.
    const numbers = limits.map((value, i) =>
      Math.abs(value) < SLIGHT * Math.abs(last.values[i]) ? 0 : value,
    );
    const settled = errors.flatMap((error, i) =>
      // An output whose extrapolation still moves by more has no limit.
      error <= SKETCH ? Math.max(2 * error, Math.abs(numbers[i] - limits[i]) / last.sizes[i]) : [],
    );
    const parameters = numbers
      .slice(0, count)
      .map((value, i) => (Number.isNaN(value) ? last.values[i] : value));
    return {
      kind: "end",
      parameters: parameters.with(parameter, inRange),
      outputs: numbers.map((value, i) => (errors[i] <= SKETCH ? value : NaN)).slice(count),
      errorEstimate: Math.max(floor, ...settled),
      placeErrorEstimate: Math.max(floor, 2 * errors[parameter]),
      verified: this.last,
    };
  }
}
