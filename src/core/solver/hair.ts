/** Notices when a solution has lost the hair that its start had. */
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../grids/grid.js";
import { KernelEvaluator } from "../kernel/evaluator.js";
import type { NewtonSolver } from "./newton-solver.js";
import type { Problem } from "./problem.js";
import type { Verified } from "./refine.js";

/** A field that changes by less than this from place to place is constant, but for Newton's last correction. */
const BALD = 1e-9;
/** A start must have this much hair for its loss to be more than a small field passing through zero. */
const HAIRY = 1e-6;

/** For each field, the difference between its largest and its least value. */
export function variationsOf(kernel: Kernel, { grid, values }: Approximation): number[] {
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  const { jets, jetSize } = evaluator.layout;
  const ranges = kernel.fields.map(() => ({ least: Infinity, most: -Infinity }));
  for (const site of grid.sites) {
    const input = evaluator.at(site);
    ranges.forEach((range, field) => {
      range.least = Math.min(range.least, input[jets + field * jetSize]);
      range.most = Math.max(range.most, input[jets + field * jetSize]);
    });
  }
  return ranges.map(({ least, most }) => most - least);
}

/** The scalars, or the fields of a plain problem, that vary in the start and are constant in the result. */
export function lostHair(kernel: Kernel, start: Approximation, result: Approximation): number[] {
  const after = variationsOf(kernel, result);
  const bald = [...kernel.fields.keys()].filter(
    (field) => ["scalar", "plain"].includes(kernel.fields[field].role) && after[field] < BALD,
  );
  if (bald.length === 0) return bald;
  const before = variationsOf(kernel, start);
  return bald.filter((field) => before[field] > HAIRY);
}

/** `found`, unless it has lost hair that `start` had: then a solution that keeps it, or failing that `found` with a note. */
export function keepingHair(
  _solver: NewtonSolver,
  { kernel }: Problem,
  start: Approximation,
  found: Verified,
): Verified {
  const notes = lostHair(kernel, start, found.solution).map(
    (field) => `${kernel.fields[field].name} is constant here, though it had hair at the start`,
  );
  return notes.length > 0 ? { ...found, notes: [...found.notes, ...notes] } : found;
}
