/** The equations that were not solved must hold at every order all the same. */
import { seededRandom } from "../../../contract/random.js";
import { largest } from "../../core/linear/vectors.js";
import { NUDGE } from "../../core/precision.js";
import { SeriesEvaluator } from "./evaluator.js";
import { anglesOf, type Expansion } from "./expansion.js";
import type { Task } from "./task.js";

/** One random nudge may leave a constraint as it was by chance. */
const NUDGES = 3;

/**
 * For each order, the worst constraint, as the relative change of the jets that would account for it: the measure
 * of `constraintDefect`. `fieldSizes` has the size of the fields at each order.
 */
export function constraintDefects(
  { kernel, degree }: Task,
  expansion: Expansion,
  fieldSizes: number[],
): number[] {
  const { axis } = expansion.grid;
  const places = { xs: axis.points, thetas: anglesOf(expansion.grid) };
  const evaluator = new SeriesEvaluator(kernel, expansion, degree);
  const random = seededRandom(1);
  const nudged = (jet: Float64Array[]): Float64Array[] =>
    fieldSizes.map((size, order) =>
      Float64Array.from(jet[0], (_, place) => {
        const value = jet[order]?.[place] ?? 0;
        return value + NUDGE * (2 * random() - 1) * Math.max(size, Math.abs(value));
      }),
    );
  const exact = evaluator.at(kernel.constraints, places);
  const trials = Array.from({ length: NUDGES }, () =>
    evaluator.at(kernel.constraints, places, degree, nudged),
  );
  const defectsOf = (row: number, order: number): Float64Array =>
    exact[row][order].map((value, place) => {
      const response = trials.reduce((total, trial) => total + Math.abs(trial[row][order][place] - value), 0);
      return value === 0 ? 0 : (NUDGE * Math.abs(value)) / response;
    });
  return fieldSizes.map((_, order) => largest(exact.map((_, row) => largest(defectsOf(row, order)))));
}
