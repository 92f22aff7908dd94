/** What the series on two grids say of each other's errors. */
import type { Dimension } from "../../../contract/kernel.js";
import { largest, plus } from "../../core/linear/vectors.js";
import { SKETCH } from "../../core/precision.js";
import { SeriesEvaluator } from "./evaluator.js";
import { constantSeries, fieldSamples, type Expansion } from "./expansion.js";
import { naturalSize, type Task } from "./task.js";
import type { Taylor } from "../../../contract/taylor.js";

/** Where rounding decides, the finer grid is the noisier one, and the difference of the two is about its error. */
const SAFETY = 3;
/** A relative error above this leaves less than two digits, and too little to trust the estimate itself. */
export const LOST = 1e-2;

/** Where the fields agree to this, an output that is lost has a trouble of its own, such as a pole. */
export const SETTLED = 1e-6;

/** An order with a larger error than this is short of points, and not at its rounding. */
export const RESOLVED = 1e-9;

export interface Measured extends Expansion {
  /** The outputs, and then the parameters that fixed outputs have freed. */
  quantities: Taylor[];
}

export interface Coefficient {
  /** Zero, if it is no larger than its noise. */
  value: number;
  error: number;
  /** Its own size, or that of its whole order in its units if that is larger. */
  typical: number;
  /** What its error is reported relative to. */
  scale: number;
}

export interface Errors {
  /** For each order: the largest value of any field, or its natural size if that is larger. */
  fieldSizes: number[];
  /** Each quantity, or null if it has no series, or that is lost. */
  confirmed: (Coefficient[] | null)[];
  /** For each order: the largest error of a field or a quantity, over its value or its natural size. */
  estimates: number[];
  /** The same with the size of the order for the natural one, so that no coefficient counts more for being small. */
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
  const [mine, theirs] = [fieldSamples(fine, fine.grid), fieldSamples(coarse, fine.grid)];
  const amplitudes = orders.map((k) => largest(mine.map((u) => largest(u[k]))));
  const differences = orders.map((k) =>
    largest(mine.map((u, field) => largest(plus(u[k], -1, theirs[field][k])))),
  );

  // How large an order is, as a pure number. Near extremality the fields overstate it, and a pole would the outputs.
  const { slack } = task.problem.kernel;
  const units = dimensionsOf(task).map((dimension, i) => naturalSize(task, dimension, 0) * (slack?.[i] ?? 1));
  const ofOutputs = orders.map((k) => {
    const outputs = fine.quantities.map((series, i) => series[k] / units[i]);
    return largest(outputs.filter(Number.isFinite));
  });
  const levels = orders.map((k) => Math.min(amplitudes[k], ofOutputs[k]));
  // The parameter's dimension doesn't tell its strength where another number multiplies it. An order on which
  // two grids agree is no noise, however small, and its natural size must not hide more than two of its digits.
  const naturalSizes = orders.map((k) => {
    const isSignal = k > 0 && fine !== coarse && differences[k] < SKETCH * amplitudes[k];
    const own = isSignal ? Math.max(amplitudes[k], ofOutputs[k]) : Infinity;
    return Math.min(naturalSize(task, 0, k), own / LOST);
  });
  const fieldSizes = orders.map((k) => Math.max(naturalSizes[k], amplitudes[k]));
  // Rounding that two grids may share, relative to the fields. A slope at an end magnifies it by up to N².
  const shared = 2 * Number.EPSILON;
  const ofFields = orders.map((k) => (SAFETY * differences[k]) / fieldSizes[k] + shared);

  const rounding = shared * fine.grid.axis.points.length ** 2;
  const coefficient = (found: number, other: number, quantity: number, k: number): Coefficient => {
    const unit = units[quantity];
    const level = unit * levels[k];
    const scale = Math.max(Math.abs(found), unit * naturalSizes[k]);
    const typical = Math.max(scale, level);
    const spread = SAFETY * Math.abs(found - other);
    const error = spread + rounding * typical;
    const isNoise = Math.abs(found) <= spread + rounding * level;
    return isNoise
      ? { value: 0, error: error + Math.abs(found), typical, scale: typical }
      : { value: found, error, typical, scale };
  };
  const confirmed = units.map((_, i) => {
    const series = orders.map((k) => coefficient(fine.quantities[i][k], coarse.quantities[i][k], i, k));
    const isLost = ({ error, typical }: Coefficient, k: number): boolean =>
      !Number.isFinite(error) || (ofFields[k] < SETTLED && error > LOST * typical);
    return series.some(isLost) ? null : series;
  });
  const worst = (over: "scale" | "typical"): number[] =>
    orders.map((k) => largest([ofFields[k], ...confirmed.map((c) => (c ? c[k].error / c[k][over] : 0))]));
  const [estimates, resolution] = [worst("scale"), worst("typical")];
  // Two grids may agree on one number by chance, so none is trusted beyond the rest of its order.
  const levelled = (c: Coefficient, k: number): Coefficient => ({
    ...c,
    error: Math.min(estimates[k] * c.scale, resolution[k] * c.typical),
  });
  return {
    fieldSizes,
    confirmed: confirmed.map((series) => series && series.map(levelled)),
    estimates,
    resolution,
  };
}
