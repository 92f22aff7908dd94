/** The straight way from one problem to another, and the words for a place on it. */
import type { Dimension } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { sizeIndex, unitOf } from "../../core/kernel/units.js";
import { brief } from "../../core/no-solution.js";
import { MARGIN, NEAR } from "../../core/precision.js";
import type { Problem } from "./problem.js";

/** The logarithm of a change across decades, where steps are even in that; otherwise 0. */
export const eFolds = (a: number, b: number): number =>
  a * b > 0 && Math.abs(Math.log10(b / a)) > 1 ? Math.log(b / a) : 0;

function between(a: number, b: number, t: number): number {
  if (t === 1 || a === b) return b;
  return eFolds(a, b) ? a * (b / a) ** t : a + t * (b - a);
}

/** The factor by which the hole's size grows, if what holds it changes across decades; otherwise 1. */
function growthOf(from: Problem, { kernel, parameters, fixes }: Problem): number {
  const size = sizeIndex(kernel);
  if (size < 0) return 1;
  const held = fixes.findIndex(({ parameter }) => parameter === size);
  if (held < 0) return Math.exp(eFolds(from.parameters[size], parameters[size]));
  const power = kernel.dimensions.outputs[fixes[held].output];
  return power ? Math.exp(eFolds(from.fixes[held].value, fixes[held].value) / power) : 1;
}

/** What changes does so in units of the size. A charge that went its own pace would outrun the mass, and pass extremality. */
export function problemBetween(from: Problem, to: Problem, t: number): Problem {
  const { parameters, dimensions } = to.kernel;
  const growth = growthOf(from, to);
  const inStep = (a: number, b: number, dimension: Dimension): number => {
    const factor = a === b ? 1 : unitOf(growth, dimension);
    return between(a * factor, b, t) * factor ** (t - 1);
  };
  return {
    ...to,
    parameters: to.parameters.map((value, i) => inStep(from.parameters[i], value, parameters[i].dimension)),
    fixes: to.fixes.map((fix, i) => ({
      ...fix,
      value: inStep(from.fixes[i].value, fix.value, dimensions.outputs[fix.output]),
    })),
  };
}

/** With enough digits to tell it from another. */
function unlike(value: number, other: number): string {
  const shared = Math.ceil(Math.log10(Math.abs(value / (value - other))));
  return brief(value, Math.min(15, Math.max(4, shared + 2)));
}

/** The settings in which one problem differs from another. */
export function describeDifference(problem: Problem, other: Problem): string {
  const { kernel, parameters, fixes } = problem;
  const setting = (name: string, value: number, theirs: number): string[] =>
    value === theirs ? [] : [`${name} = ${unlike(value, theirs)}`];
  return [
    ...parameters.flatMap((value, i) => setting(kernel.parameters[i].name, value, other.parameters[i])),
    ...fixes.flatMap(({ output, value }, i) =>
      setting(kernel.outputs.names[output], value, other.fixes[i].value),
    ),
  ].join(", ");
}

/** The problem that an approximation solves, put in the terms of another. What stands only in a guess is no part of it. */
export function problemSolvedBy(like: Problem, solved: Approximation): Problem {
  const { kernel, fixes } = like;
  const fixed = fixes.map(({ output }) => output);
  const outputs = new KernelEvaluator(kernel, solved.grid).load(solved.values).read(kernel.outputs, fixed);
  const found = constantsOf(solved).subarray(kernel.unknowns.length);
  const isGiven = (i: number): boolean =>
    kernel.parameters[i].role !== "guess" && !fixes.some(({ parameter }) => parameter === i);
  return {
    ...like,
    parameters: like.parameters.map((value, i) => (isGiven(i) ? found[i] : value)),
    fixes: fixes.map((fix) =>
      // So near its goal, an output differs from it only by the error of the solution.
      Math.abs(outputs[fix.output] - fix.value) <= (NEAR / MARGIN) * Math.abs(fix.value)
        ? fix
        : { ...fix, value: outputs[fix.output] },
    ),
  };
}
