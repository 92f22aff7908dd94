/** The first law, Σ a db = 0 between neighbouring black holes, order by order. */
import { largest } from "../../core/linear/vectors.js";
import { SeriesEvaluator } from "./evaluator.js";
import { solveOrders } from "./orders.js";
import type { Refined } from "./refine.js";
import { naturalSize, type Task } from "./task.js";
import { product, type Taylor } from "../../../contract/taylor.js";

/** Of a central difference of the fourth order. It balances truncation against the noise of a second order. */
const STEP = 5e-4;

/** For each order, how far the law fails, relative to its largest term. */
export function firstLawViolations(given: Task, { grid, orders, fieldSizes }: Refined): number[] {
  const task = { ...given, problem: { ...given.problem, fixes: [] } };
  const { kernel, degree, parameter } = task;
  const { parameters, unknowns } = kernel.background;
  const states = [...parameters.keys()].filter(
    (i) => i !== parameter && ["size", "state"].includes(parameters[i].role),
  );
  const pairsAt = (offset: number): Taylor[] => {
    const values = orders[0].slice();
    // The size, the spin and the charges change at once, in irrational ratios, so that no errors cancel.
    states.forEach((i, rank) => {
      const step = STEP * Math.SQRT1_2 ** rank * naturalSize(task, parameters[i].dimension, 0);
      values[grid.size + unknowns.length + i] += offset * step;
    });
    return new SeriesEvaluator(kernel, solveOrders(task, { grid, values }), degree).read(kernel.firstLaw);
  };
  const here = pairsAt(0);
  const [farBelow, below, above, farAbove] = [-2, -1, 1, 2].map(pairsAt);
  const change = (i: number): Taylor =>
    here[i].map((_, k) => 8 * (above[i][k] - below[i][k]) - (farAbove[i][k] - farBelow[i][k]));
  const works = Array.from({ length: here.length / 2 }, (_, pair) =>
    product(here[2 * pair], change(2 * pair + 1)),
  );
  const termsOf = (order: number): number[] => works.map((work) => work[order]);
  // Where an order has no terms but rounding, those of the background give the scale.
  return fieldSizes.map(
    (size, order) =>
      Math.abs(termsOf(order).reduce((a, b) => a + b)) /
      Math.max(largest(termsOf(order)), size * largest(termsOf(0))),
  );
}
