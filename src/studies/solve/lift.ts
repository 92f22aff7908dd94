/** Writes a solution without spin in the fields of the spacetime that has it, as that spacetime's file says they continue. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { restored, type StoredApproximation } from "../../core/grids/stored.js";
import { constantsOf, sample } from "../../core/grids/transfer.js";
import { firstGuess } from "../search/guess.js";
import { problemOf } from "../search/problem.js";

/** Undefined if the fields don't fit. */
export function lifted(
  kernel: Kernel,
  data: StoredApproximation,
  parameters: Record<string, number>,
): Approximation | undefined {
  const names = data.fields.map(({ name }) => name);
  const fields = names.flatMap((name) => {
    const heir = kernel.fields.find(({ continues }) => continues === name);
    return heir ? { ...heir, name, parity: "even" as const } : [];
  });
  const sources = kernel.fields.map(({ continues }) =>
    continues === null ? null : names.indexOf(continues),
  );
  if (fields.length !== names.length || sources.includes(-1)) return undefined;
  const reduced = {
    ...kernel,
    fields,
    coordinates: kernel.coordinates.slice(0, 1),
    unknowns: [],
    parameters: [],
  };
  const source = restored(reduced, data, {});
  if (!source) return undefined;

  const { spin } = kernel.roles;
  const set = Object.fromEntries(
    kernel.parameters.map(({ name }) => [name, name === spin ? 0 : parameters[name]]),
  );
  const problem = problemOf(kernel, { set });
  const jet = new Float64Array(3);
  const fieldAt = (field: number, x: number): number => {
    const from = sources[field];
    if (from === null) return 0;
    source.grid.radialJet(source.values, from, 0, source.grid.axis.stencilAt(fields[from].order, x), jet, 0);
    return jet[0];
  };
  const on = (grid: Grid): Approximation => {
    const guessed = constantsOf(firstGuess(problem, grid));
    return sample(
      grid,
      guessed.map((value, i) => data.unknowns[kernel.unknowns[i]] ?? value),
      fieldAt,
    );
  };
  const grids = [...problem.discretisation.firstGrids(kernel)];
  return problem.discretisation.placeGuess(on, grids[grids.length - 1], grids.length - 1);
}
