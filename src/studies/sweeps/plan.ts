/** The points of a sweep, and how they fall into blocks and shards. */
import { InputError } from "../../../contract/input-error.js";
import { digestOf } from "../../core/digest.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import {
  problemOf,
  requireParameterValue,
  variedIndex,
  type Problem,
  type SolveOptions,
} from "../../core/solver/problem.js";
import type { Theory } from "../../core/theory.js";

export interface Range {
  from: number;
  to: number;
}

export interface PlanOptions extends SolveOptions {
  /** For each parameter, evenly spaced values with both ends included, or a list. The last runs fastest. */
  vary: Record<string, (Range & { count: number }) | number[]>;
}

/** The `index`-th of `count` equal shares, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface Plan {
  problem: Problem;
  axes: { name: string; parameter: number; values: number[] }[];
  size: number;
  /** Points are solved in blocks that depend on no other, so results are the same however the work is shared. */
  blockSize: number;
  /** The same for every run of the same sweep. */
  id: string;
}

const MAX_SWEEP_POINTS = 250_000;

export function planOf(theory: Theory, options: PlanOptions): Plan {
  const problem = problemOf(theory.kernel, options);
  const varied = Object.entries(options.vary ?? {});
  if (varied.length === 0)
    throw new InputError("a sweep needs a parameter to vary", "Add --vary NAME=FROM:TO:COUNT.");
  let size = 1;
  for (const [name, values] of varied) {
    const count = Array.isArray(values) ? values.length : values.count;
    const least = Array.isArray(values) || values.from === values.to ? 1 : 2;
    if (!Number.isInteger(count) || count < least)
      throw new InputError(
        `${name} needs a whole number of values, at least ${least} to include both ends, and has ${count}`,
      );
    size *= count;
  }
  if (size > MAX_SWEEP_POINTS)
    throw new InputError(
      `this sweep has ${size} points, and the limit is ${MAX_SWEEP_POINTS}`,
      "Split its range, or use `bhforge fit`.",
    );
  const axes = varied.map(([name, given]) => {
    const parameter = variedIndex(problem, name);
    const values = Array.isArray(given) ? given : evenlySpaced(given.from, given.to, given.count);
    for (const value of values) requireParameterValue(theory.kernel, parameter, value);
    return { name: theory.kernel.parameters[parameter].name, parameter, values };
  });
  if (new Set(axes.map(({ name }) => name)).size < axes.length)
    throw new InputError("a parameter is varied twice");

  const { parameters, fixes, tolerance, method, linearSolver } = problem;
  const { source, uses, spacetime } = theory.text;
  const settings = [parameters, fixes, tolerance, method, linearSolver, options.points, options.order];
  const blockSize = Math.min(theory.kernel.coordinates.length > 1 ? 4 : 50, Math.ceil(size / 16));
  return {
    problem,
    axes,
    size,
    blockSize,
    id: digestOf(JSON.stringify([source, uses, spacetime, settings, axes])),
  };
}

/** A point's position along each axis. */
export function stepsOf({ axes }: Plan, index: number): number[] {
  const steps: number[] = [];
  for (let a = axes.length - 1; a >= 0; a--) {
    steps[a] = index % axes[a].values.length;
    index = Math.floor(index / axes[a].values.length);
  }
  return steps;
}

export function problemAt(plan: Plan, index: number): Problem {
  const parameters = [...plan.problem.parameters];
  stepsOf(plan, index).forEach((step, a) => (parameters[plan.axes[a].parameter] = plan.axes[a].values[step]));
  return { ...plan.problem, parameters };
}

/** The indices [from, to) of a shard's points. */
export const shareOf = (size: number, { index, count }: Shard = { index: 1, count: 1 }): [number, number] => [
  Math.ceil((size * (index - 1)) / count),
  Math.ceil((size * index) / count),
];
