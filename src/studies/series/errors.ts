/** What the series on two grids say of each other's errors. */
import type { Dimension } from "../../../contract/kernel.js";
import { largest, plus } from "../../core/linear/vectors.js";
import { isFiniteSeries, SeriesEvaluator } from "./evaluator.js";
import { constantSeries, fieldSamples, type Expansion } from "./expansion.js";
import { naturalSize, type Task } from "./task.js";
import type { Taylor } from "./taylor.js";

/** Where rounding decides, the finer grid is the noisier one, and the difference of the two is about its error. */
const SAFETY = 3;
/** Rounding that two grids may share, relative to the fields. An output read from a slope magnifies it by N². */
const SHARED_ROUNDING = 2 * Number.EPSILON;
/** A relative error above this leaves less than two digits, and too little to trust the estimate itself. */
export const LOST = 1e-2;

export interface Measured extends Expansion {
  /** The outputs, and then the parameters that fixed outputs have freed. */
  quantities: Taylor[];
}

export interface Errors {
  /** For each order: the largest value of any field, or its natural size if that is larger. */
  fieldSizes: number[];
  /** For each quantity, the absolute error of each coefficient; null if it has no series, or that is lost. */
  absolute: (number[] | null)[];
  /** For each order: the largest error of a field or a quantity, over its value or its natural size. */
  estimates: number[];
  /** The same with the fields' size for the natural one, so that a zero among large coefficients doesn't count. */
  resolution: number[];
}

export function measure({ kernel, problem, degree }: Task, expansion: Expansion): Measured {
  const outputs = new SeriesEvaluator(kernel, expansion, degree).read(kernel.outputs);
  const freed = problem.fixes.map(({ parameter }) =>
    constantSeries(expansion, problem.kernel.unknowns.length + parameter),
  );
  return { ...expansion, quantities: [...outputs, ...freed] };
}

const dimensionsOf = ({ problem: { kernel, fixes } }: Task): Dimension[] => [
  ...kernel.dimensions.outputs,
  ...fixes.map(({ parameter }) => kernel.parameters[parameter].dimension),
];

export function errorsOf(task: Task, fine: Measured, coarse: Measured): Errors {
  const orders = [...fine.orders.keys()];
  const dimensions = dimensionsOf(task);
  const [mine, theirs] = [fieldSamples(fine, fine.grid), fieldSamples(coarse, fine.grid)];
  const fieldSizes = orders.map((k) => Math.max(naturalSize(task, 0, k), ...mine.map((u) => largest(u[k]))));
  const ofFields = orders.map((k) => {
    const differences = mine.map((u, field) => largest(plus(u[k], -1, theirs[field][k])));
    return (SAFETY * largest(differences)) / fieldSizes[k] + SHARED_ROUNDING;
  });

  const typical = (i: number, k: number): number =>
    Math.max(Math.abs(fine.quantities[i][k]), naturalSize(task, dimensions[i], 0) * fieldSizes[k]);
  const natural = (i: number, k: number): number =>
    Math.max(Math.abs(fine.quantities[i][k]), naturalSize(task, dimensions[i], k));
  const rounding = SHARED_ROUNDING * fine.grid.axis.points.length;
  const absolute = fine.quantities.map((series, i) => {
    const errors = orders.map(
      (k) => SAFETY * Math.abs(series[k] - coarse.quantities[i][k]) + rounding * typical(i, k),
    );
    const isLost = orders.some((k) => ofFields[k] < LOST ** 3 && errors[k] > LOST * typical(i, k));
    return isFiniteSeries(errors) && !isLost ? errors : null;
  });
  const worst = (scale: typeof natural): number[] =>
    orders.map((k) =>
      largest([ofFields[k], ...absolute.map((errors, i) => (errors ? errors[k] / scale(i, k) : 0))]),
    );
  return { fieldSizes, absolute, estimates: worst(natural), resolution: worst(typical) };
}
