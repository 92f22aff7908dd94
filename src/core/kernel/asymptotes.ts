/** The fields of a half line beyond the place where its grid is cut. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../grids/grid.js";
import { NEGLIGIBLE } from "../precision.js";
import { KernelEvaluator } from "./evaluator.js";

/** A field that goes on from the cut as a straight line. */
export interface Asymptote {
  value: number;
  slope: number;
}

/** For each field, the constant or the line that it keeps to within `accuracy` over the outer half; or undefined. */
export function asymptotesOf(
  kernel: Kernel,
  { grid, values }: Approximation,
  accuracy: number,
): (Asymptote | undefined)[] {
  const { from, to } = grid.axis;
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize } = evaluator.layout;
  const half = (to - from) / 2;
  const inputs = [to - half, to - half / 2, to].map((x) => evaluator.at(grid.siteAt(x)).slice());
  return kernel.fields.map((_, field) => {
    const [inner, middle, value] = inputs.map((input) => input[jets + field * jetSize]);
    const allowed = accuracy * Math.max(1, Math.abs(value));
    if (Math.max(Math.abs(value - inner), Math.abs(value - middle)) <= allowed) return { value, slope: 0 };
    const bend = Math.abs(value - 2 * middle + inner);
    // A power that dies away bends by a tenth of its rise or more, however little that is.
    const isStraight = bend <= Math.min(allowed, NEGLIGIBLE * Math.abs(value - inner));
    return isStraight ? { value, slope: (value - inner) / half } : undefined;
  });
}

/** The value and its first two derivatives, so far beyond the cut. */
export const jetBeyond = ({ value, slope }: Asymptote, distance: number): number[] => [
  slope === 0 ? value : value + slope * distance,
  slope,
  0,
];
