/** The equations that were not solved must hold at every order all the same. */
import { seededRandom } from "../../../contract/random.js";
import { largest, plus } from "../../core/linear/vectors.js";
import { NUDGE, SKETCH } from "../../core/precision.js";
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
  const nudgedBy = (nudge: number): Float64Array[][] =>
    evaluator.at(kernel.constraints, places, degree, (jet) =>
      fieldSizes.map((size, order) =>
        jet[0].map((_, place) => {
          const value = jet[order]?.[place] ?? 0;
          return value + nudge * (2 * random() - 1) * Math.max(size, Math.abs(value));
        }),
      ),
    );
  const exact = evaluator.at(kernel.constraints, places);
  const trials = Array.from({ length: NUDGES }, () => nudgedBy(NUDGE));
  let faint: Float64Array[][] | undefined;
  const defectOf = (row: number, order: number): number => {
    const values = exact[row][order];
    const responses = values.map((value, place) =>
      trials.reduce((total, trial) => total + Math.abs(trial[row][order][place] - value), 0),
    );
    const defect = largest(
      values.map((value, place) => (value === 0 ? 0 : (NUDGE * value) / responses[place])),
    );
    if (defect < SKETCH * NUDGE) return defect;
    // At some order its terms may cancel whatever the jets are. It is then rounding, which a far smaller nudge stirs as much.
    const noise = largest(plus((faint ??= nudgedBy(NUDGE ** 2))[row][order], -1, values));
    return SKETCH * Math.max(largest(values), largest(responses)) < noise ? 0 : defect;
  };
  return fieldSizes.map((_, order) => largest(exact.map((_, row) => defectOf(row, order))));
}
