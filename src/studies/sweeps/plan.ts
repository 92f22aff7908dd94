/** The points of a sweep, and how they fall into blocks and shards. */
import { InputError } from "../../../contract/input-error.js";
import { digestOf } from "../../core/digest.js";
import type { Approximation } from "../../core/grids/grid.js";
import { restored, type StoredApproximation } from "../../core/grids/stored.js";
import { evenlySpaced } from "../../core/linear/vectors.js";
import {
  problemOf,
  requireParameterValue,
  variedIndex,
  type Problem,
  type SolveOptions,
} from "../search/problem.js";
import type { Theory } from "../../core/theory.js";
import type { ColumnRequest } from "../description/options.js";

export interface Range {
  from: number;
  to: number;
}

/** Plain data, from which each thread and shard makes the same plan. */
export interface PlanOptions extends SolveOptions {
  /** For each parameter, evenly spaced values with both ends included, or a list. The last runs fastest. */
  vary: Record<string, (Range & { count: number }) | number[]>;
  /** Other studies, whose numbers each point gets as `columns`. */
  carry?: ColumnRequest[];
  /** @internal What the first point starts from, in the place of the theory's guess. */
  start?: { approximation: StoredApproximation; parameters: Record<string, number> };
}

/** The `index`-th of `count` equal shares, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface Plan {
  theory: Theory;
  problem: Problem;
  nodes: number | undefined;
  start: Approximation | undefined;
  axes: { name: string; parameter: number; values: number[]; anchorSpacing: number }[];
  size: number;
  /** Points are solved in blocks that depend on no other, so results are the same however the work is shared. */
  blockSize: number;
  /** The same for every run of the same sweep. */
  id: string;
}

const MAX_SWEEP_POINTS = 250_000;
/** A block's first points are its dearest, but a long block of slow points would leave other threads idle. */
const LONGEST_BLOCK = { cheap: 50, dear: 4 };
/** Enough to share among threads; fewer if columns are carried, which each block may have to search for anew. */
const FEWEST_BLOCKS = { alone: 16, carrying: 4 };
/** Along each axis: enough to stay on a branch, and few enough that each thread can solve those it needs. */
const MOST_ANCHORS = { line: 32, lattice: 8 };

export function planOf(theory: Theory, options: PlanOptions): Plan {
  const problem = problemOf(theory.kernel, options);
  const { vary = {}, carry = [], nodes, start } = options;
  const varied = Object.entries(vary);
  if (varied.length === 0)
    throw new InputError("a sweep needs a parameter to vary", "Add --vary NAME=FROM:TO:COUNT.");
  let size = 1;
  for (const [name, values] of varied) {
    const count = Array.isArray(values) ? values.length : values?.count;
    const least = Array.isArray(values) || values?.from === values?.to ? 1 : 2;
    if (!Number.isInteger(count) || count < least)
      throw new InputError(
        `${name} needs a whole number of values, at least ${least} to include both ends, and has ${count}`,
        "The last number of FROM:TO:COUNT counts the values, and is not a step: 0:1:11 goes in steps of 0.1.",
      );
    size *= count;
  }
  if (size > MAX_SWEEP_POINTS)
    throw new InputError(
      `this sweep has ${size} points, and the limit is ${MAX_SWEEP_POINTS}`,
      "Split its range, or use `bhforge fit`.",
    );
  const longest = LONGEST_BLOCK[theory.kernel.coordinates.length > 1 ? "dear" : "cheap"];
  const blockOf = (fewest: number): number => Math.min(longest, Math.ceil(size / fewest));
  const stride = blockOf(FEWEST_BLOCKS.alone);
  const spacingOf = (count: number): number =>
    varied.length === 1
      ? stride * Math.ceil(count / stride / MOST_ANCHORS.line)
      : Math.ceil(count / MOST_ANCHORS.lattice);
  const axes = varied.map(([name, given]) => {
    const parameter = variedIndex(problem, name);
    const values = Array.isArray(given) ? given : evenlySpaced(given.from, given.to, given.count);
    for (const value of values) requireParameterValue(theory.kernel, parameter, value);
    return {
      name: theory.kernel.parameters[parameter].name,
      parameter,
      values,
      anchorSpacing: spacingOf(values.length),
    };
  });
  if (new Set(axes.map(({ name }) => name)).size < axes.length)
    throw new InputError("a parameter is varied twice");

  const { parameters, fixes, tolerance, method, linearSolver } = problem;
  const { source, uses, library, spacetime } = theory.text;
  const settings = [parameters, fixes, tolerance, method, linearSolver, options.points, options.order];
  return {
    theory,
    problem,
    nodes,
    start: start && restored(theory.kernel, start.approximation, start.parameters),
    axes,
    size,
    blockSize: carry.length > 0 ? blockOf(FEWEST_BLOCKS.carrying) : stride,
    id: digestOf(JSON.stringify([source, uses, library, spacetime, settings, axes, nodes, carry, start])),
  };
}

export const indexOf = ({ axes }: Plan, steps: number[]): number =>
  steps.reduce((index, step, a) => index * axes[a].values.length + step, 0);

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
