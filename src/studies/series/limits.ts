/** What a series may cost. Arithmetic is counted rather than timed, so that every machine gives the same answer. */
import { InputError } from "../../../contract/input-error.js";
import { isIterative } from "./linear-problem.js";
import { naturalSize, parameterName, type Resolution, type Task } from "./task.js";

/** Beyond this, rounding in the derivatives of a single series outweighs what more terms gain. */
export const MOST_POINTS = 320;
/** Within 400 MB: a dense Jacobian is held three times over, and an applied one hardly at all. */
const MOST_UNKNOWNS = { dense: 3000, applied: 12_000 };
/** The products on one grid: under a minute of a core. */
const MOST_WORK = 4e10;
/** A grid confirms another if it has at least this many times its points. A forecast is trusted for no more than that many. */
export const GROWTH = { least: 1.2, most: 1.6 };
/** Coefficients whose natural size is beyond this, or its inverse, are too near to overflow. */
const WIDEST_SCALE = 1e250;

function isWithin(task: Task, { points, modes }: Resolution, room: number): boolean {
  const { kernel, degree } = task;
  const mostUnknowns = isIterative(task, modes) ? MOST_UNKNOWNS.applied : MOST_UNKNOWNS.dense;
  const sites = room * points * modes;
  // Order k takes about k²/2 products a step, twice.
  const work = (sites * (kernel.equations.steps.length / 3) * degree ** 3) / 3;
  return (
    points <= MOST_POINTS && sites * kernel.background.fields.length <= mostUnknowns && work <= MOST_WORK
  );
}

export const isAffordable = (task: Task, resolution: Resolution): boolean => isWithin(task, resolution, 1);

/** Refuses a degree before any work is spent on it, and names the highest that would do. */
export function requireFeasible(task: Task, firstAt: (task: Task) => Resolution): void {
  // The first grid must leave room for a finer one.
  const fits = (degree: number): boolean =>
    isWithin({ ...task, degree }, firstAt({ ...task, degree }), GROWTH.most ** 2);
  if (!fits(task.degree)) {
    const highest = Array.from({ length: task.degree }, (_, degree) => degree).findLast(fits);
    if (highest === undefined)
      throw new InputError(`a series can't start from ${firstAt(task).points} points`, "Leave out --points.");
    const steps = (task.kernel.equations.steps.length / 3).toLocaleString("en");
    throw new InputError(
      `the degree ${task.degree} is too large for this theory, whose equations have ${steps} operations`,
      `The highest is ${highest}.`,
    );
  }
  const scale = naturalSize(task, 0, task.degree);
  if (scale > WIDEST_SCALE || scale < 1 / WIDEST_SCALE)
    throw new InputError(
      `in this unit of length, the coefficients of ${parameterName(task)}^${task.degree} are beyond the range of a number`,
      "Choose a unit nearer to the size of the black hole.",
    );
}
