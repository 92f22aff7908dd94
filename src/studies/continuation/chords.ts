/** Decides into how many chords a step is cut, so that a plot of any output against any other cuts no corner. */
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { plus } from "../../core/linear/vectors.js";
import { MARGIN, NEGLIGIBLE } from "../../core/precision.js";
import type { Verified } from "../../core/solver/verify.js";
import { numbersOf } from "./numbers.js";
import type { Path } from "./path.js";
import { settingsOf } from "./thresholds.js";
import type { Accepted } from "./trial.js";

/** In a plane. */
export function distanceToChord([x, y]: number[], [ax, ay]: number[], [bx, by]: number[]): number {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  const t = Math.max(0, Math.min(1, along || 0));
  return Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
}

export class Chords {
  private last: number[];
  private least: number[];
  private most: number[];

  constructor(
    private readonly path: Path,
    first: Verified,
  ) {
    this.last = this.least = this.most = numbersOf(path.problem.kernel, first.solution, first.outputs).values;
  }

  countFor({ point: { verified, tangent }, distance }: Accepted): number {
    const { kernel, tolerance } = this.path.problem;
    const settings = settingsOf(this.path.problem);
    const { values, sizes } = numbersOf(kernel, verified.solution, verified.outputs);
    const { grid } = verified.seed;
    const [behind, ahead] = [-NEGLIGIBLE, NEGLIGIBLE].map((share) => {
      const nudged = plus(verified.seed.values, share * distance, tangent.values);
      const outputs = new KernelEvaluator(kernel, grid).load(nudged).read(kernel.outputs);
      return numbersOf(kernel, { grid, values: nudged }, outputs).values;
    });
    // An output that doesn't exist is NaN, and fails every comparison.
    this.least = values.map((value, i) => (this.least[i] < value ? this.least[i] : value));
    this.most = values.map((value, i) => (this.most[i] > value ? this.most[i] : value));
    const excesses = values.map((value, i) => {
      // That of the parabola with this slope at the step's end.
      const sag = Math.abs(value - this.last[i] - (ahead[i] - behind[i]) / (2 * NEGLIGIBLE)) / 4;
      return sag / (settings.sag * (this.most[i] - this.least[i]) + MARGIN ** 2 * tolerance * sizes[i]) || 0;
    });
    this.last = values;
    // A chord's sag goes as the square of its length.
    return Math.min(settings.mostChords, Math.ceil(Math.sqrt(Math.max(1, ...excesses))));
  }
}
