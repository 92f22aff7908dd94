/** The range of a parameter that is varied continuously. */
import { InputError } from "../../contract/input-error.js";
import { requireParameterValue, variedIndex, type Problem } from "./search/problem.js";
import type { Range } from "./sweeps/plan.js";

export interface ParameterRange {
  parameter: number;
  from: number;
  to: number;
}

export function rangeOf(problem: Problem, name: string, { from, to }: Range): ParameterRange {
  const parameter = variedIndex(problem, name);
  requireParameterValue(problem.kernel, parameter, from);
  if (from === to || !Number.isFinite(to))
    throw new InputError(`the range of ${name} must have two different, finite ends`);
  return { parameter, from, to };
}

export function oneRange(problem: Problem, vary: Record<string, Range> = {}): ParameterRange {
  const ranges = Object.entries(vary);
  if (ranges.length !== 1)
    throw new InputError("exactly one parameter must be varied", "Give one --vary NAME=FROM:TO.");
  return rangeOf(problem, ...ranges[0]);
}

export const isWithin = ({ from, to }: Range, value: number): boolean =>
  value >= Math.min(from, to) && value <= Math.max(from, to);
