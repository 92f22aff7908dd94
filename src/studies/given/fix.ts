/** Finds the parameters of a given metric at which its fixed outputs have their values. */
import { lengthUnit, unitOf } from "../../core/kernel/units.js";
import { DenseLu } from "../../core/linear/dense-lu.js";
import { largest } from "../../core/linear/vectors.js";
import { brief, NoSolution } from "../../core/no-solution.js";
import { refineUntil } from "../../core/refinement.js";
import type { Problem } from "../search/problem.js";

type Evaluate = (parameters: number[]) => { outputs: Float64Array; errorEstimate: number } | NoSolution;

interface Trial {
  parameters: number[];
  /** Of each fixed output, against its value. NaN where the metric has no such output. */
  misses: number[];
  residual: number;
  noise: number;
}

export interface Fixed extends Pick<Trial, "parameters" | "residual"> {
  iterations: number;
  /** What the misses and the outputs' rounding leave in the freed parameters. */
  error: number;
}

/** Where Newton's method fails from the values that were set, it starts again from these multiples of them. */
const STARTS = [1, 2, 1 / 2, 8, 1 / 8, 1e2, 1e-2, 1e4, 1e-4];

export function withFixedOutputs({ kernel, parameters, fixes }: Problem, evaluate: Evaluate): Fixed {
  if (fixes.length === 0) return { parameters, iterations: 0, residual: 0, error: 0 };
  const sizeOf = (at: number[], index: number): number =>
    Math.abs(at[index]) || unitOf(lengthUnit(kernel, at), kernel.parameters[index].dimension);
  const scales = fixes.map(
    ({ output, value }) =>
      Math.abs(value) || unitOf(lengthUnit(kernel, parameters), kernel.dimensions.outputs[output]),
  );
  const trialAt = (at: number[]): Trial => {
    const found = evaluate(at);
    const isFound = !(found instanceof NoSolution);
    const misses = fixes.map(({ output, value }, i) =>
      isFound ? (found.outputs[output] - value) / scales[i] : NaN,
    );
    return {
      parameters: at,
      misses,
      residual: Math.hypot(...misses),
      noise: isFound ? found.errorEstimate : NaN,
    };
  };
  /** The change of each freed parameter, against its size, that would undo some misses. */
  const responseAt = ({ parameters: at, misses }: Trial): ((to: number[]) => Float64Array) => {
    const columns = fixes.map(({ parameter }) => {
      // At the edge of a family, as at an extremal hole, only one side has the output.
      const sides = [1, -1].map((side) => () => {
        const step = side * Math.sqrt(Number.EPSILON) * 16;
        const near = trialAt(at.with(parameter, at[parameter] + step * sizeOf(at, parameter)));
        return near.misses.map((miss, i) => (miss - misses[i]) / step);
      });
      const column = sides[0]();
      return column.every(Number.isFinite) ? column : sides[1]();
    });
    const factors = new DenseLu(fixes.length).factorise((row) => columns.map((column) => column[row]));
    return (to) => factors.solve(Float64Array.from(to));
  };
  const newtonStep = (last: Trial): Trial | undefined => {
    if (!Number.isFinite(last.residual)) return undefined;
    const change = responseAt(last)(last.misses);
    // No step more than triples a parameter.
    for (let share = Math.min(1, 2 / largest(change)), halvings = 0; halvings < 20; share /= 2, halvings++) {
      const at = [...last.parameters];
      fixes.forEach(
        ({ parameter }, i) => (at[parameter] -= share * change[i] * sizeOf(last.parameters, parameter)),
      );
      const next = trialAt(at);
      if (next.residual < last.residual) return next;
      if (last.residual <= last.noise) break;
    }
    return undefined;
  };

  let nearest: Trial | undefined;
  for (const factor of STARTS) {
    const start = [...parameters];
    if (factor !== 1)
      for (const { parameter } of fixes)
        start[parameter] = factor * sizeOf(parameters, parameter) * (Math.sign(start[parameter]) || 1);
    const { best, rounds } = refineUntil(trialAt(start), {
      missOf: ({ residual }) => residual / Number.EPSILON,
      finer: newtonStep,
    });
    if (best.residual <= Math.min(best.noise, Math.sqrt(Number.EPSILON))) {
      const response = responseAt(best);
      const error = fixes.reduce(
        (sum, _, i) => sum + largest(response(fixes.map((_, j) => (i === j ? best.noise : 0)))),
        0,
      );
      if (error < 1)
        return { parameters: best.parameters, iterations: rounds, residual: best.residual, error };
    }
    if (best.residual < (nearest?.residual ?? Infinity)) nearest = best;
  }
  const freed = fixes.map(({ parameter }) => kernel.parameters[parameter].name).join(" and ");
  const named = (value: (i: number) => number): string =>
    fixes.map(({ output }, i) => `${kernel.outputs.names[output]} = ${brief(value(i), 6)}`).join(" and ");
  const { misses } = nearest ?? {};
  const seen = misses
    ? `the nearest was ${named((i) => fixes[i].value + misses[i] * scales[i])}`
    : "the metric had no such output at any that was tried";
  throw new NoSolution(
    "diverged",
    `no value of ${freed} was found to decide ${named((i) => fixes[i].value)}: ${seen}`,
  );
}
