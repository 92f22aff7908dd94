/** The Taylor coefficients of a solution and of its outputs in one parameter, about zero. */
import { largest } from "../../core/linear/vectors.js";
import type { Theory } from "../../core/theory.js";
import type { Journal } from "../description/journal.js";
import { requireFeasible } from "./limits.js";
import { prepare, type Prepared, type SeriesOptions } from "./prepare.js";
import { firstResolution, refine, type Refined } from "./refine.js";
import type { SeriesReport } from "./report.js";
import { seriesOf, type Series } from "./result.js";
import { parameterName, type Resolution, type Task } from "./task.js";
import { idleNote, notesOn, requireSound } from "./verdict.js";

export function expand(prepared: Prepared, points?: number, journal?: Journal): Refined {
  const { task } = prepared;
  const { approximation } = prepared.background;
  const firstAt = (asked: Task): Resolution => firstResolution(asked, approximation, points);
  requireFeasible(task, firstAt);
  const refined = refine(task, approximation, firstAt(task), journal);
  requireSound(task, refined);
  // A parameter that enters squared, as a mass does, shows only in the second order whether the first is true.
  if (task.degree === 1 && largest(refined.orders[1], 0, refined.grid.size) === 0)
    expand({ ...prepared, task: { ...task, degree: 2 } }, points, journal);
  return refined;
}

function reportOf({ task, request, background, notes }: Prepared, refined: Refined): SeriesReport {
  const { kernel, fixes } = task.problem;
  const outputs = task.kernel.outputs.names;
  const freed = fixes.map(({ parameter }) => kernel.parameters[parameter].name);
  const names = [...outputs, ...freed];
  const isMissing = names.map((name, i) => i < outputs.length && background.outputs[name] === null);
  const [coefficients, errors] = (["value", "error"] as const).map((key) =>
    refined.confirmed.map((series) => series && series.map((c) => c[key])),
  );
  const named = <T>(keys: string[], values: T[]): Record<string, T> =>
    Object.fromEntries(keys.map((key, i) => [key, values[i]]));
  return {
    parameter: parameterName(task),
    parameters: background.parameters,
    series: named(outputs, coefficients),
    errorEstimates: refined.estimates,
    freed: named(freed, coefficients.slice(outputs.length)),
    fixed: Object.fromEntries(fixes.map(({ output, value }) => [outputs[output], value])),
    errors: named(names, errors),
    constraints: refined.constraints(),
    notes: [...notes, ...notesOn(task, refined, names, isMissing), ...idleNote(request, refined)],
  };
}

/** Returns a series whose every order is confirmed, or throws NoSolution or InputError. */
export async function series(theory: Theory, options: SeriesOptions, journal?: Journal): Promise<Series> {
  const prepared = await prepare(theory, options);
  const refined = expand(prepared, options.points, journal);
  const { grid, orders } = refined;
  const { request, task } = prepared;
  return seriesOf(theory, reportOf(prepared, refined), { request, kernel: task.kernel, grid, orders });
}
