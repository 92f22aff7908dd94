/** What can lie between the points of two grids, which then agree: a narrow source, a corner, or a singular point. */
import type { Axis } from "../../core/grids/axis.js";
import type { Grid } from "../../core/grids/grid.js";
import { defectMeter, type Defect } from "../../core/kernel/defects.js";
import type { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { MARGIN, NEAR, NOISE } from "../../core/precision.js";
import type { Scrutiny } from "../../core/solver/boundary-problem.js";
import { cornersOf, SCAN_POINTS } from "./corners.js";
import { worstSingularPoint } from "./singular-points.js";

/** Where to look between the points: evenly, and ever closer to the ends and joints, which no point lies on. */
function scanBetweenPoints(
  { from, to, points, joints }: Axis,
  look: (x: number, width: number) => void,
): void {
  const width = (to - from) / SCAN_POINTS;
  const edges = [from, ...points, to];
  for (let i = 0, gap = 0; i < SCAN_POINTS; i++) {
    const x = from + (i + 0.5) * width;
    while (edges[gap + 1] < x) gap++;
    if (edges[gap + 1] - edges[gap] >= 2 * width) look(x, width);
  }
  for (const { x, pointsBefore } of [
    { x: from, pointsBefore: 0 },
    ...joints,
    { x: to, pointsBefore: points.length },
  ])
    for (const neighbour of points.slice(Math.max(0, pointsBefore - 1), pointsBefore + 1))
      for (let offset = (neighbour - x) / 4; Math.abs(offset) > NEAR * width; offset /= 8)
        look(x + offset, Math.abs(offset));
}

/** No grid knows where between two of its points a corner lies, however near they are. */
function scanBesideCorners(evaluator: KernelEvaluator, look: (x: number, width: number) => void): void {
  const { from, to, points, joints } = evaluator.grid.axis;
  const edges = [from, ...points, ...joints.map(({ x }) => x), to].sort((a, b) => a - b);
  let above = 1;
  for (const x of cornersOf(evaluator)) {
    while (edges[above] < x) above++;
    for (const edge of [edges[above - 1], edges[above]]) look(x + (edge - x) / MARGIN, Math.abs(edge - x));
  }
}

/**
 * A narrow source or a corner can fall between the points of two grids, which then agree. This is the worst such place, unless
 * it is negligible. Its size is a generous guess at its effect on the fields, from its height times its width.
 */
function missedFeature(
  evaluator: KernelEvaluator,
  negligible: number,
): (Defect & { width: number }) | undefined {
  const { kernel, grid } = evaluator;
  if (!kernel.hasVariableCoefficients && !kernel.corners) return undefined;
  const defectOf = defectMeter(evaluator, kernel.equations);
  let worst: (Defect & { width: number }) | undefined;
  const look = (x: number, width: number): void => {
    // A feature may extend some widths beyond where it is seen.
    const effect = (MARGIN * width) / (grid.axis.to - grid.axis.from);
    const defect = defectOf(grid.siteAt(x), (worst?.size ?? negligible) / effect);
    if (defect && Number.isFinite(defect.size)) worst = { ...defect, size: defect.size * effect, width };
  };
  if (kernel.hasVariableCoefficients) scanBetweenPoints(grid.axis, look);
  if (kernel.corners) scanBesideCorners(evaluator, look);
  return worst;
}

export const hiddenFeature: Scrutiny["hiddenFeature"] = (
  { discretisation, tolerance },
  coarse,
  fine,
  negligible,
) => {
  const evaluator = fine.system.evaluator.load(fine.values);
  const around = (x: number, width: number, joints: number[]): Grid =>
    discretisation.jointed?.(coarse.grid, joints) ?? discretisation.focused(coarse.grid, x, width);
  const { kernel } = evaluator;
  // A power of a field makes the convergence slow. One of x may be too faint for that to show, short of rounding.
  const mayBeFaint = kernel.hasVariableCoefficients && MARGIN * negligible > NOISE;
  const maybeSingular =
    fine.grid.modes === 1 &&
    (mayBeFaint ||
      ((kernel.hasVariableCoefficients || kernel.ends.length === 0) &&
        !discretisation.isGeometric?.(coarse, fine)));
  const singular = maybeSingular ? worstSingularPoint(evaluator, negligible) : undefined;
  const narrow = missedFeature(evaluator, singular?.size ?? negligible);
  if (narrow && !(singular && singular.size > tolerance)) {
    const { size, name, x, width } = narrow;
    const near = cornersOf(evaluator).filter((corner) => Math.abs(corner - x) < width);
    const failure = new NoSolution(
      "unresolved",
      `the equation "${name}" has more narrow features than could be resolved`,
    );
    return { size, x, width, grid: () => around(x, width, near), failure };
  }
  if (!singular) return undefined;
  const { size, name, x, width, power } = singular;
  const place = `${kernel.coordinates[0].name} = ${brief(x)}`;
  const failure = new NoSolution(
    "imprecise",
    `the error stays near ${brief(size, 2)}, since the equation "${name}" is singular at ${place}, as the distance to the power ${brief(power, 2)}`,
  );
  return { size, x, width, grid: () => around(x, width, [x]), failure };
};
