/** What the equations say of a half line beyond its cut, and how much of it is worth showing. */
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { asymptotesOf, jetBeyond, type Asymptote } from "../../core/kernel/asymptotes.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { largest } from "../../core/linear/vectors.js";
import { SLIGHT } from "../../core/precision.js";
import { SCAN_POINTS } from "./corners.js";

/** How far beyond the cut the equations are looked at, and how closely unless they name the coordinate. */
const DECADES = 9;
const PLACES_PER_DECADE = 4;

/** If an output is read at infinity, how far the fields still stray from their asymptotes beyond the place that stands for it. */
export function readingDefect(
  kernel: Kernel,
  { grid, values }: Approximation,
  asymptotes: (Asymptote | undefined)[],
): number {
  const probe = kernel.probes.find(({ x }) => x === Infinity);
  if (!probe) return 0;
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize } = evaluator.layout;
  const { from, to } = grid.axis;
  let worst = 0;
  for (let x = evaluator.placeOf(probe); x < to; x = from + 2 * (x - from)) {
    const input = evaluator.at(grid.siteAt(x));
    for (const [field, line] of asymptotes.entries()) {
      if (!line) continue;
      const [value, slope] = input.subarray(jets + field * jetSize);
      // Far back, a line's value is lost in the rounding of its slope.
      const [own, limit] = line.slope === 0 ? [value, line.value] : [slope, line.slope];
      worst = Math.max(worst, Math.abs(own - limit) / Math.max(1, Math.abs(limit)));
    }
  }
  return worst;
}

/**
 * How much the fields would have to change somewhere beyond the cut, over a stretch as long as the way there, for the
 * equations to hold. That shows a distant source, and a field that is flat only because its own scale is far longer.
 */
export function farDefect(kernel: Kernel, { grid, values }: Approximation, asymptotes: Asymptote[]): number {
  const { from, to } = grid.axis;
  const { jets, readings, jetSize, size } = layoutOf(kernel);
  const { input } = new KernelEvaluator(kernel, grid).load(values);
  const [out, jacobian] = [1, size].map((width) => new Float64Array(kernel.fields.length * width));
  const perDecade = kernel.hasVariableCoefficients ? SCAN_POINTS : PLACES_PER_DECADE;
  let [worst, total] = [0, 0];
  for (let step = 1; step <= DECADES * perDecade; step++) {
    const length = (to - from) * 10 ** (step / perDecade);
    input[0] = from + length;
    asymptotes.forEach((line, field) => input.set(jetBeyond(line, input[0] - to), jets + field * jetSize));
    kernel.equations.linearise(input, out, jacobian);
    let here = 0;
    for (let i = 0; i < out.length; i++) {
      let stiffness = 0;
      for (let j = jets; j < readings; j++) {
        const order = (j - jets) % jetSize;
        stiffness +=
          (Math.abs(jacobian[i * size + j]) * Math.max(1, Math.abs(input[j - order]))) / length ** order;
      }
      // Far out a coefficient may overflow, which says nothing of the solution.
      here = Math.max(here, Math.abs(out[i]) / stiffness || 0);
    }
    worst = Math.max(worst, here);
    // The changes of successive stretches add up.
    total += (here * Math.LN10) / perDecade;
  }
  return Math.max(worst, total);
}

/**
 * A picture shows a field until it is within this share of its asymptote, which is known far better than that, and
 * then for a margin. It shows a field that has none for this length.
 */
const SHOWN = { within: 5e-3, margin: 1.5, length: 32 };

/** The upper end of the interval; on a half line, that of the part which is worth showing. */
export function shownEnd(kernel: Kernel, solution: Approximation): number {
  const { grid, values } = solution;
  const { from, to } = grid.axis;
  if (kernel.coordinates[0].to < Infinity) return to;
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize } = evaluator.layout;
  const ends = asymptotesOf(kernel, solution, SLIGHT * SHOWN.within).map((line, field) => {
    if (!line) return from + SHOWN.length;
    const [order, limit] = line.slope === 0 ? [0, line.value] : [1, line.slope];
    const gaps = grid.sites.map((site) =>
      Math.abs(evaluator.at(site)[jets + field * jetSize + order] - limit),
    );
    const allowed = SHOWN.within * largest(gaps);
    return grid.sites[gaps.findLastIndex((gap) => gap > allowed)]?.x ?? from + SHOWN.length;
  });
  const length = Math.max(...ends) - from;
  return Math.min(to, from + Number((SHOWN.margin * length).toPrecision(1)));
}
