/** A series as users have it. */
import { plainName } from "../../../contract/greek.js";
import { InputError, unknownName } from "../../../contract/input-error.js";
import { warnOfUnknown } from "../../../contract/warnings.js";
import { EQUATOR } from "../../../contract/kernel.js";
import { profileNames, Profiles } from "../../core/kernel/profiles.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { SeriesEvaluator } from "./evaluator.js";
import { derivativeSeries } from "./expansion.js";
import type { SeriesReport, Workings } from "./report.js";
import { summed } from "./sum.js";

export interface Series extends SeriesReport {
  readonly kind: "series";
  readonly theory: Theory;
  /** The Taylor coefficients of a field, or of a profile such as f or g_tt, at fixed x; in the equator by default. */
  coefficients(name: string, x: number, options?: { theta?: number }): number[];
  /** The sum at this value of the parameter, as a solution whose error estimate includes the last term. */
  at(value: number): Solution;
  toJSON(): SeriesReport;
  /** @internal */
  readonly workings: Workings;
}

function coefficientsAt(workings: Workings, name: string, x: number, theta: number): number[] {
  const { kernel, grid, orders } = workings;
  const { background, profiles } = kernel;
  const names = profileNames(background);
  const index = names.indexOf(plainName(name));
  if (index < 0) throw unknownName("field or profile", name, names);
  const [{ name: coordinate, from, to }] = background.coordinates;
  if (!(x >= from && x <= to))
    throw new InputError(`${coordinate} = ${x} lies outside the interval from ${from} to ${to}`);
  const field = index - profiles.names.length;
  if (field >= 0) return derivativeSeries(workings, [field, 0, 0], [x], [theta]).map(([value]) => value);
  // Interpolation towards an end would make a number of a pole, as that of a radius at infinity.
  const isAtEnd = x === from || x === to;
  const unperturbed = (): number => new Profiles(background, { grid, values: orders[0] }).at(x, theta)[index];
  if (isAtEnd && !Number.isFinite(unperturbed())) return orders.map(() => NaN);
  const profile = { ...profiles, results: [profiles.results[index]] };
  return new SeriesEvaluator(kernel, workings, orders.length - 1).atPoint(profile, x, theta)[0];
}

export function seriesOf(theory: Theory, report: SeriesReport, workings: Workings): Series {
  const machinery: Omit<Series, keyof SeriesReport | "kind"> = {
    theory,
    coefficients: (name, x, options) => {
      warnOfUnknown("coefficients", ["theta"], options);
      return coefficientsAt(workings, name, x, options?.theta ?? EQUATOR);
    },
    at: (value) => summed(theory, report, workings, value),
    toJSON: () => report,
    workings,
  };
  const series = { kind: "series" as const, ...report, ...machinery };
  // Printing a series should show its numbers, and not its machinery.
  for (const key of Object.keys(machinery)) Object.defineProperty(series, key, { enumerable: false });
  return series;
}
