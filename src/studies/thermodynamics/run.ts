import { namedUnits } from "../../core/kernel/units.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import type { Found, Task, View } from "../description/description.js";
import { thermodynamicsOf } from "./thermodynamics.js";

export interface Findings {
  heatCapacity: number;
  freeEnergy: number;
  /** Of the heat capacity, relative to itself. The free energy is as good as the solution. */
  errorEstimate: number;
}

export function run({ solution }: Task): Findings & { notes: string[] } {
  const { heatCapacity, freeEnergy, slope, slopeError, notes } = thermodynamicsOf(solution());
  return { heatCapacity, freeEnergy, errorEstimate: slopeError / Math.abs(slope), notes };
}

export function view({
  heatCapacity,
  freeEnergy,
  errorEstimate,
  solution,
  notes,
}: Found<string, Findings>): View {
  const { kernel } = solution.theory;
  const unit = namedUnits(kernel, solution.parameters)[kernel.roles.mass as string];
  const rows = [
    ["heatCapacity", supportedDigits(heatCapacity, errorEstimate, 0)],
    ["freeEnergy", supportedDigits(freeEnergy, solution.errorEstimate, unit)],
  ];
  const remarks = [...solution.notes, ...notes].map((note) => `note: ${note}`);
  return { tables: [{ rows }], remarks: [`error estimate ${roughly(errorEstimate)}`, ...remarks] };
}
