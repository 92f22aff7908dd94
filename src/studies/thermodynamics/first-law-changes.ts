import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import { unitsOf } from "../../core/kernel/units.js";
import { dot } from "../../core/linear/vectors.js";
import type { SideCondition } from "../../core/newton/system.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import type { Problem } from "../search/problem.js";

/** The parameters that pick a hole within its theory, with the size first. */
export const statesOf = ({ parameters }: Kernel): number[] =>
  ["size", "state"].flatMap((role) => [...parameters.keys()].filter((i) => parameters[i].role === role));

/**
 * The first law's forces and displacements in turn, (−1, E), (T, S), (Ω, J), (Φ, Q), and their changes as each parameter of
 * the state changes by its natural unit. The linearised equations need no neighbour, so this holds at a branch's end too.
 */
export function firstLawChanges(
  problem: Problem,
  solved: Approximation,
): { pairs: number[]; changes: number[][] } {
  const { kernel } = problem;
  const { grid, values } = solved;
  const held = statesOf(kernel).map((parameter): SideCondition => ({
    name: kernel.parameters[parameter].name,
    parameter,
    residual: () => 0,
    gradient: () => new Float64Array(values.length).with(grid.size + kernel.unknowns.length + parameter, 1),
  }));
  const system = new NewtonSolver().system({ ...problem, fixes: [] }, grid, held);
  system.linearise(values);
  const pairs = [...system.evaluator.load(values).read(kernel.firstLaw)];
  const gradients = pairs.map((_, i) => system.evaluator.gradient(kernel.firstLaw, i));
  const units = unitsOf(kernel, constantsOf(solved)).subarray(kernel.unknowns.length);
  const changes = held.map(({ parameter }, k) => {
    const push = new Float64Array(system.rows).with(system.rows - held.length + k, units[parameter]);
    const change = system.correction(system.scaled(push));
    return gradients.map((gradient) => dot(gradient, change));
  });
  return { pairs, changes };
}
