/** What must hold before a series is given out, and what its user should know of it. */
import { InputError } from "../../../contract/input-error.js";
import type { SeriesRequest } from "../../../contract/series.js";
import { largest } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { LOST, RESOLVED } from "./errors.js";
import { CONSTRAINT_FLOOR, type Refined } from "./refine.js";
import { parameterName, type Task } from "./task.js";

/** Rounding and truncation show in a constraint, which differentiates them, up to this many times larger. */
const CONSTRAINT_OVER_ERROR = 1e4;

function lostOrder(task: Task, { resolution }: Refined, order: number): Error {
  const name = parameterName(task);
  if (!(resolution[0] < RESOLVED))
    return new NoSolution(
      "unresolved",
      `no grid resolves order ${order} of the series in ${name}, as happens near extremality`,
    );
  // Rounding doesn't take that many digits from one order to the next.
  if (resolution[order - 1] < RESOLVED)
    return new InputError(
      `the theory is singular at ${name} = 0: order ${order} has no limit as the grid grows`,
      "So it is where the parameter changes how a field falls off, as a mass does, or at a bifurcation.",
    );
  return new InputError(
    `the degree ${task.degree} is too large for this theory: rounding leaves less than two digits of order ${order}`,
    `Try the degree ${order - 1}.`,
  );
}

export function requireSound(task: Task, refined: Refined): void {
  const { resolution } = refined;
  const lost = resolution.findIndex((error) => !(error < LOST));
  if (lost >= 0) throw lostOrder(task, refined, lost);
  const allowed = (order: number): number =>
    Math.max(task.problem.tolerance, CONSTRAINT_FLOOR, CONSTRAINT_OVER_ERROR * resolution[order]);
  const constraints = refined.constraints();
  const broken = constraints.findIndex((defect, order) => !(defect <= allowed(order)));
  if (broken >= 0)
    throw new NoSolution(
      "constraint",
      `order ${broken} breaks the constraint, by ${brief(constraints[broken], 2)}, so it is no solution of the theory. ` +
        "Its equations may contradict each other, or need a wider ansatz",
    );
}

/** A coupling that is left at zero may switch off the very term that the parameter multiplies. */
export function idleNote(
  { parameter, vanishing }: SeriesRequest,
  { grid, orders, confirmed }: Refined,
): string[] {
  const isIdle = (values: Float64Array, k: number): boolean =>
    k === 0 || (largest(values, 0, grid.size) === 0 && confirmed.every((series) => !series?.[k].value));
  if (orders.length < 2 || vanishing.length === 0 || !orders.every(isIdle)) return [];
  return [
    `${parameter} changes nothing to this degree, with ${vanishing.map((name) => `${name} = 0`).join(", ")}`,
  ];
}

/** `isMissing` tells the quantities that the background lacks too. */
export function notesOn(
  task: Task,
  { confirmed, estimates, constraints }: Refined,
  names: string[],
  isMissing: boolean[],
): string[] {
  const { tolerance } = task.problem;
  const parameter = parameterName(task);
  const reason = (i: number): string =>
    isMissing[i]
      ? `it has no value at ${parameter} = 0`
      : `no Taylor series in ${parameter} could be confirmed for it`;
  const misses = estimates.map((error, k) =>
    Math.max(error, constraints()[k] > CONSTRAINT_FLOOR ? constraints()[k] : 0),
  );
  const loose = [...misses.keys()].filter((order) => misses[order] > tolerance);
  const shortfall = `no grid brings the error of order ${loose.join(", ")} down to ${brief(tolerance)}: it is up to ${brief(Math.max(...misses), 2)}`;
  return [
    ...names.flatMap((name, i) => (confirmed[i] ? [] : `${name} is null: ${reason(i)}`)),
    ...(loose.length > 0 ? [shortfall] : []),
  ];
}
