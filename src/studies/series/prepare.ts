/** From what a user asks for to a task and its background, refusing what has no series. */
import { plainName } from "../../../contract/greek.js";
import { InputError, unknownName } from "../../../contract/input-error.js";
import type { SeriesKernel, SeriesRequest } from "../../../contract/series.js";
import { NoSolution } from "../../core/no-solution.js";
import { DEFAULT_TOLERANCE, problemOf, variedIndex } from "../search/problem.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { solve } from "../solve/solve.js";
import type { StartOptions } from "../solve/restart.js";
import { seriesKernel, type Task } from "./task.js";

export interface SeriesOptions extends StartOptions {
  /** The parameter to expand in, about zero. */
  in: string;
  /** The highest power. */
  degree: number;
}

export interface Prepared {
  task: Task;
  request: SeriesRequest;
  background: Solution;
  notes: string[];
}

function requestOf(
  { kernel, parameters }: Theory,
  { in: asked, set = {}, free = [] }: SeriesOptions,
): SeriesRequest {
  const parameter = plainName(String(asked));
  const declared = kernel.parameters.find(({ name }) => name === parameter);
  if (!declared) throw unknownName("parameter", parameter, Object.keys(parameters));
  if (declared.role === "size")
    throw new InputError(
      `the theory is singular at ${parameter} = 0, where there is no black hole`,
      "Expand in a coupling, a charge or the spin.",
    );
  if (kernel.coordinates[0].to === Infinity)
    throw new InputError(
      "a series needs a finite interval",
      "Map the half line to one, as with x / (1 + x).",
    );
  const values = new Map(
    [...Object.entries(parameters), ...Object.entries(set)].map(([k, v]) => [plainName(k), v]),
  );
  const isHeldAtZero = (name: string): boolean =>
    values.get(name) === 0 && !free.map(plainName).includes(name);
  const others = kernel.parameters.filter(({ name, role }) => role === "coupling" && name !== parameter);
  // Only higher derivatives are worth a kernel of their own.
  return {
    parameter,
    vanishing: kernel.higherOrder ? others.map(({ name }) => name).filter(isHeldAtZero) : [],
  };
}

function backgroundOf(
  theory: Theory,
  kernel: SeriesKernel,
  options: StartOptions,
  parameter: string,
): Solution {
  try {
    // It is only a start: each grid of the series polishes it.
    return solve(
      { ...theory, kernel: kernel.background },
      {
        ...options,
        tol: Math.max(options.tol ?? 0, DEFAULT_TOLERANCE),
        points: undefined,
      },
    );
  } catch (error) {
    if (!(error instanceof NoSolution)) throw error;
    // A field may do without a kinetic term, as in f(R) gravity, so only a failure shows that it can't.
    if (kernel.frozenFields.length > 0)
      throw new InputError(
        `the theory is singular at ${parameter} = 0, where ${kernel.frozenFields.join(" and ")} has no kinetic term`,
        "Expand in the parameter that multiplies the correction.",
      );
    throw new NoSolution(error.kind, `at ${parameter} = 0, ${error.message}`);
  }
}

export async function prepare(theory: Theory, given: SeriesOptions): Promise<Prepared> {
  const { degree } = given;
  const request = requestOf(theory, given);
  const kernel = await seriesKernel(theory, request);
  const set = Object.entries(given.set ?? {}).filter(([name]) => plainName(name) !== request.parameter);
  const isSet = set.length < Object.keys(given.set ?? {}).length;
  const options = { ...given, set: { ...Object.fromEntries(set), [request.parameter]: 0 } };
  const asked = problemOf(kernel.background, options);
  const parameter = variedIndex(asked, request.parameter);
  const background = backgroundOf(theory, kernel, options, request.parameter);
  const problem = {
    ...asked,
    parameters: asked.kernel.parameters.map(({ name }) => background.parameters[name]),
  };
  return {
    task: { kernel, problem, parameter, degree },
    request,
    background,
    notes: [
      ...background.notes,
      ...(isSet
        ? [`the value that is set for ${request.parameter} plays no part: the series is about zero`]
        : []),
    ],
  };
}
