import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { outputUnits } from "../../core/kernel/units.js";

/** The output that vanishes at extremality, in units of the black hole's size; NaN where the spacetime declares none. */
export function temperatureOf(kernel: Kernel, approximation: Approximation): number {
  const { outputs, roles } = kernel;
  const row = outputs.names.indexOf(roles.temperature ?? "");
  if (row < 0) return NaN;
  const evaluator = new KernelEvaluator(kernel, approximation.grid).load(approximation.values);
  return evaluator.read(outputs, [row])[row] / outputUnits(kernel, constantsOf(approximation))[row];
}
