/** The secant predictor of a continuation. */
import { EQUATOR } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { valuesOf } from "../../core/grids/sampler.js";
import { constantsOf, sample, transfer } from "../../core/grids/transfer.js";
import { plus } from "../../core/linear/vectors.js";
import { MARGIN } from "../../core/precision.js";

/** A quantity that changes by a decade in one step is near a zero, and follows no power. */
const isOfOneScale = (a: number, b: number): boolean => b / a > 1 / MARGIN && b / a < MARGIN;

/** The line through two approximations, taken `ratio` times their distance beyond the second. */
export function extrapolate(before: Approximation, last: Approximation, ratio: number): Approximation {
  const change = plus(last.values, -1, transfer(before, last.grid).values);
  return { grid: last.grid, values: plus(last.values, ratio, change) };
}

/**
 * The same in the logarithm of whatever keeps its sign. Towards extremality some quantities grow without bound as
 * others vanish, and only this keeps their products.
 */
export function extrapolateInProportion(
  before: Approximation,
  last: Approximation,
  ratio: number,
): Approximation {
  const { grid } = last;
  const [earlier, later] = [before, last].map(valuesOf);
  const beyond = (a: number, b: number, isProportional: boolean): number =>
    isProportional && isOfOneScale(a, b) ? b * (b / a) ** ratio : b + ratio * (b - a);
  const keepsSign = grid.orders.map((order, field) =>
    grid.axis.nodes(order).every((x) => isOfOneScale(earlier(field, x, EQUATOR), later(field, x, EQUATOR))),
  );
  const constants = constantsOf(last).map((value, i) => beyond(constantsOf(before)[i], value, true));
  return sample(grid, constants, (field, x, theta) =>
    beyond(earlier(field, x, theta), later(field, x, theta), keepsSign[field]),
  );
}
