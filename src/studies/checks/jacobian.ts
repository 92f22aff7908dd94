import { layoutOf, type Differentiable, type Kernel } from "../../../contract/kernel.js";
import { seededRandom } from "../../../contract/random.js";
import type { Approximation } from "../../core/grids/grid.js";
import { largest } from "../../core/linear/vectors.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";

/** The derivatives of one quantity by each entry of the input. */
export type RowOf = (row: number, input: Float64Array) => number[];

/** Inputs near an approximation, stirred so that no derivative vanishes by symmetry. */
export function inputsNear(kernel: Kernel, { grid, values }: Approximation): Float64Array[] {
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const random = seededRandom(3);
  return [0.3, 0.5, 0.7].map((share) =>
    evaluator
      .at(grid.sites[Math.floor(share * grid.sites.length)])
      .map((value, i) => (i < 2 ? value : value * (1 + 0.02 * random()) + 0.01 * random())),
  );
}

export function byDifferences(part: Differentiable): RowOf {
  const out = new Float64Array(part.names.length);
  return (row, input) =>
    Array.from(input, (value, j) => {
      const step = 2e-5 * Math.max(0.01, Math.abs(value));
      const at = (steps: number): number => (part.value(input.with(j, value + steps * step), out), out[row]);
      return (8 * (at(1) - at(-1)) - (at(2) - at(-2))) / (12 * step);
    });
}

/** The largest difference between the kernel's Jacobian and another, relative to its row; NaN if they are nowhere finite. */
export function jacobianMismatch(
  kernel: Kernel,
  part: Differentiable,
  inputs: Float64Array[],
  other: RowOf,
): number {
  const { size, unknowns } = layoutOf(kernel);
  const mismatches = inputs.flatMap((input) => {
    const [out, jacobian] = [new Float64Array(part.names.length), new Float64Array(part.names.length * size)];
    part.linearise(input, out, jacobian);
    if (!out.every(Number.isFinite)) return [];
    return part.names.map((_, row) => {
      const own = jacobian.subarray(row * size, (row + 1) * size);
      return (
        largest(
          other(row, input).map((value, j) => value - own[j]),
          unknowns,
        ) / (largest(own) || 1)
      );
    });
  });
  return mismatches.length > 0 || part.names.length === 0 ? largest(mismatches) : NaN;
}
