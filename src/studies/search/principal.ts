/** The principal part: the equations' derivatives by the fields' highest derivatives along x. Where it is singular, so is the solution. */
import { angleAt } from "../../core/grids/angular.js";
import type { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { DenseLu, type Determinant } from "../../core/linear/dense-lu.js";
import { plainWorkspace } from "../../core/linear/multiply.js";
import { MARGIN, NEAR } from "../../core/precision.js";

/** As near to the lower end as rounding allows, as a share of the interval. */
export const NEAR_HORIZON = MARGIN * NEAR;
/** Near the axis, midway and on the equator, which alone serves without spin. */
export const ANGLES = [0.05, 0.8, Math.PI / 2];

/**
 * Its determinant at each place, which is a share of the interval, and in two dimensions at a few angles.
 * `inJet` chooses another derivative than the highest along x.
 */
export function principalDeterminants(
  evaluator: KernelEvaluator,
  places: number[],
  inJet?: number,
): Determinant[] {
  const { grid, kernel, layout } = evaluator;
  const { fields, equations } = kernel;
  const { from, to } = grid.axis;
  const [out, jacobian] = [1, layout.size].map((width) => new Float64Array(fields.length * width));
  const lu = new DenseLu(fields.length, plainWorkspace);
  const row = (i: number): number[] =>
    fields.map(
      ({ order }, f) => jacobian[i * layout.size + layout.jets + f * layout.jetSize + (inJet ?? order)],
    );
  return places.flatMap((place) =>
    ANGLES.slice(grid.modes > 1 ? 0 : -1).map((theta) => {
      equations.linearise(
        evaluator.at(grid.siteAt(from + place * (to - from), angleAt(grid.modes, theta))),
        out,
        jacobian,
      );
      return lu.factorise(row).determinant();
    }),
  );
}

/**
 * Just past the end of a branch there is no black hole, yet every grid has a solution, and they nearly agree.
 * What gives them away is the determinant on the horizon, which shrinks with the grid. This is its relative change.
 */
export function horizonDrift(evaluator: KernelEvaluator, values: Float64Array, other: Float64Array): number {
  const [theirs, mine] = [other, values].map((loaded) =>
    principalDeterminants(evaluator.load(loaded), [NEAR_HORIZON]),
  );
  return Math.max(
    ...mine.map(
      ({ sign, logarithm }, i) =>
        Math.abs(1 - sign * theirs[i].sign * Math.exp(theirs[i].logarithm - logarithm)) || 0,
    ),
  );
}
