/**
 * Whether a grid can hold the modes that may cross. A solution can be far smoother than they are, as a constant one is,
 * so its own error doesn't tell. Their local wavenumbers do: the roots of the linearised equations with frozen coefficients.
 */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { NEAREST_POINTS } from "../../core/kernel/defects.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { localExponents } from "../plain/exponents.js";
import { CROSSING } from "./thresholds.js";

/** The coefficients are as smooth as the solution, so a few points stand for all. */
const PLACES = 12;

const wavenumberAt = (evaluator: KernelEvaluator, input: Float64Array): number =>
  Math.max(0, ...localExponents(evaluator, input).map(({ im }) => Math.abs(im)));

export function holdsModes(kernel: Kernel, { grid, values }: Approximation): boolean {
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { points } = grid.axis;
  const stride = Math.ceil(points.length / (PLACES * (1 + grid.axis.joints.length)));
  // Next to a singular end the wavenumber grows as the points crowd, on any grid, so the outermost tell nothing.
  for (let i = NEAREST_POINTS; i < points.length - NEAREST_POINTS; i += stride) {
    const spacing = (points[i + 1] - points[i - 1]) / 2;
    // Those nearest to the pole and to the equator.
    for (const angle of new Set([0, grid.modes - 1])) {
      const wavenumber = wavenumberAt(evaluator, evaluator.at(grid.sites[i * grid.modes + angle]));
      if (wavenumber * spacing * CROSSING.pointsPerWave > 2 * Math.PI) return false;
    }
  }
  return true;
}
