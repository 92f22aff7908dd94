/**
 * Inside the interval, the highest derivative may be infinite as a power of the distance from a point, and still have
 * an integral. No grid sees the part of that integral which lies nearer than its points, and for a power near −1 that is
 * nearly all of it. So the point is located, the power is measured, and that part is summed in closed form.
 */
import { intervalOf } from "../../core/grids/axis.js";
import type { Defect } from "../../core/kernel/defects.js";
import type { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { DISTINCT, MARGIN, NEAR, NOISE, SAFETY, SLOWEST_RATIO } from "../../core/precision.js";
import { cornersOf } from "./corners.js";

export interface SingularPoint extends Defect {
  power: number;
  /** The distance to the nearest point of the grid. */
  width: number;
}

/** Each of the three distances at which the power is measured is this share of the one before. */
const PROBE_RATIO = 1 / 8;
/** The most stretches that are searched, and the parts into which each is cut again and again. */
const SEARCH = { stretches: 4, parts: 16 };

type Residuals = (x: number, withoutHighest?: boolean) => number[];

/** The equations' values at a place, each as a change of the highest derivative that it holds most firmly. */
function residualsOf(evaluator: KernelEvaluator): Residuals {
  const { kernel, grid, layout } = evaluator;
  const highest = kernel.fields.map(({ order }, field) => layout.jets + field * layout.jetSize + order);
  const [out, jacobian] = [1, layout.size].map((width) => new Float64Array(highest.length * width));
  return (x, withoutHighest) => {
    const input = evaluator.at(grid.siteAt(x));
    if (withoutHighest) for (const at of highest) input[at] = 0;
    kernel.equations.linearise(input, out, jacobian);
    return highest.map((_, i) => out[i] / largest(highest.map((at) => jacobian[i * layout.size + at])));
  };
}

/** Closes in on the largest second difference, to the last bit; undefined if that shrinks as a smooth one does. */
function peakBetween(residualsAt: Residuals, from: number, to: number): number | undefined {
  const accuracy = Number.EPSILON * Math.max(Math.abs(to), to - from);
  for (let first: number | undefined; ;) {
    const step = (to - from) / SEARCH.parts;
    const places = evenlySpaced(from, to, SEARCH.parts + 1);
    const values = places.map((x) => residualsAt(x));
    const broken = values.findIndex((each) => !each.every(Number.isFinite));
    if (broken >= 0) return places[broken];
    const bends = values
      .slice(2)
      .map((after, i) => largest(after.map((value, k) => value - 2 * values[i + 1][k] + values[i][k])));
    const most = largest(bends);
    const peak = 1 + bends.indexOf(most);
    if (step <= accuracy) return places[peak];
    first ??= most;
    if (most < first / (4 * SEARCH.parts)) return undefined;
    [from, to] = [places[Math.max(0, peak - 2)], places[Math.min(SEARCH.parts, peak + 2)]];
  }
}

function singularityAt(
  { kernel, grid }: KernelEvaluator,
  residualsAt: Residuals,
  x: number,
): SingularPoint[] {
  const { from, to, points } = grid.axis;
  // So near, the power has drowned all else, and the place still has five digits.
  const distance = NOISE * Math.max(Math.abs(x), to - from);
  if (x - distance < from || x + distance > to) return [];
  const gap = intervalOf(points, x);
  const width = Math.max(Math.abs(points[gap] - x), Math.abs(points[gap + 1] - x));
  const sides = [-1, 1].map((side) =>
    [0, 1, 2].map((step) => residualsAt(x + side * distance * PROBE_RATIO ** step, true)),
  );
  return kernel.equations.names.flatMap((name, i) => {
    // Differences leave out what is smooth. Those of the two sides are added, which cancels an error in the place.
    const [outer, inner] = [0, 1].map((step) =>
      sides.reduce((sum, values) => sum + Math.abs(values[step + 1][i] - values[step][i]), 0),
    );
    const power = Math.log(inner / outer) / Math.log(PROBE_RATIO);
    const isAboveRounding = outer > NEAR * largest(sides.map(([values]) => values[i]));
    // With no integral, it is a pole of a coefficient, which a smooth solution cancels.
    if (!(isAboveRounding && power < DISTINCT && 2 ** -(1 + power) < SLOWEST_RATIO)) return [];
    // Near the power 0 it is a logarithm, whose constant part the grid does see.
    const height =
      (Math.min(1, MARGIN * Math.abs(power)) * outer) / Math.abs(PROBE_RATIO ** power - 1) || MARGIN * outer;
    const unseen = (height * distance * (width / distance) ** (1 + power)) / (1 + power);
    // It is a jump of the value or of the slope, and the latter acts across the whole interval.
    return { name, x, width, power, size: SAFETY * unseen * Math.max(1, to - from) };
  });
}

/** The one with the largest effect, unless that is negligible. */
export function worstSingularPoint(
  evaluator: KernelEvaluator,
  negligible: number,
): SingularPoint | undefined {
  const { points, joints } = evaluator.grid.axis;
  const residualsAt = residualsOf(evaluator);
  // What is seen of such an integral may be so small a part of it.
  const least = (1 - SLOWEST_RATIO) ** 2 * negligible;
  const weights = points
    .slice(1)
    .map((to, i) => largest(residualsAt((points[i] + to) / 2)) * (to - points[i]));
  // A singular point raises the residual in its own gap, or in those beside it.
  const suspects = [...weights.keys()]
    .filter(
      (i) =>
        weights[i] > least && !weights.slice(Math.max(0, i - 2), i + 3).some((other) => other > weights[i]),
    )
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, SEARCH.stretches);
  const places = [
    ...cornersOf(evaluator),
    ...joints.map(({ x }) => x),
    ...suspects.flatMap(
      (i) =>
        peakBetween(residualsAt, points[Math.max(0, i - 2)], points[Math.min(points.length - 1, i + 3)]) ??
        [],
    ),
  ];
  const [worst] = places
    .flatMap((x) => singularityAt(evaluator, residualsAt, x))
    .sort((a, b) => b.size - a.size);
  return worst?.size > negligible ? worst : undefined;
}
