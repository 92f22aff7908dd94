/** The same black hole by another way: by the other method, or on the spacetime without spin. */
import type { Kernel } from "../../../contract/kernel.js";
import { constantsOf, fieldDistance, transfer } from "../../core/grids/transfer.js";
import { outputUnits } from "../../core/kernel/units.js";
import { largest } from "../../core/linear/vectors.js";
import { NewtonSolver } from "../../core/solver/newton-solver.js";
import { problemOf, type Problem, type SolveOptions } from "../search/problem.js";
import type { Verified } from "../../core/solver/verify.js";
import { namedOutputs } from "../../core/solver/report.js";
import { onOwnGrid } from "../search/restart.js";
import { solveFrom } from "../search/search.js";
import { verifiedFrom } from "../solve/solve.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { onSpacetime, type Theory } from "../../core/theory.js";
import { measured, skipped, type Check } from "./outcome.js";

/** In tolerances: each of two results may be off by one, and its estimate by half of that. */
const ALLOWED_DISTANCE = 3;

/** Over the outputs that both have, each against its natural size. */
function outputDistance([kernel, otherKernel]: Kernel[], [result, other]: Verified[]): number {
  const units = outputUnits(kernel, constantsOf(result.solution));
  const [own, others] = [namedOutputs(kernel, result.outputs), namedOutputs(otherKernel, other.outputs)];
  const distances = kernel.outputs.names.map((name, i) => {
    if (!Object.hasOwn(others, name) || own[name] === others[name]) return 0;
    const [a, b] = [own[name] ?? NaN, others[name] ?? NaN];
    return Math.abs(a - b) / Math.max(units[i], Math.abs(a));
  });
  return largest(distances);
}

function otherMethod(options: SolveOptions, problem: Problem, solved: Verified): Check {
  const { kernel, method, tolerance } = problem;
  const other = problemOf(kernel, {
    ...options,
    points: undefined,
    order: undefined,
    method: method === "fd" ? "spectral" : "fd",
  });
  const compare = (): number => {
    const result = solveFrom(new NewtonSolver(), other, onOwnGrid(other, solved.solution));
    return Math.max(
      outputDistance([kernel, kernel], [solved, result]),
      fieldDistance(result.solution, transfer(solved.solution, result.solution.grid).values),
    );
  };
  return measured(
    "spectral against finite differences",
    ALLOWED_DISTANCE * tolerance,
    compare,
    "the two discretisations disagree",
  );
}

export async function secondSolver(
  theory: Theory,
  options: SolveOptions & { nodes?: number },
  problem: Problem,
  solved: Verified,
): Promise<Check> {
  const { kernel } = problem;
  const { reducesTo, spacetimes } = kernel;
  const { spin } = kernel.roles;
  if (kernel.coordinates.length === 1) return otherMethod(options, problem, solved);
  if (!reducesTo || !spin) return skipped("a second solver", "it needs a spin that can be set to zero");
  const name = `without spin, against the ${reducesTo} solver`;
  if (!spacetimes.includes(reducesTo))
    return skipped(name, `the theory doesn't list the ${reducesTo} spacetime`);
  const still = { ...(await onSpacetime(theory, reducesTo)).kernel, higherOrder: null };
  const set = Object.fromEntries(Object.entries(options.set ?? {}).filter(([key]) => key !== spin));
  const { nodes } = options;
  const solve = (on: Kernel, values: SolveOptions["set"]): Verified =>
    verifiedFrom(new NewtonSolver(), problemOf(on, { ...options, set: values }), { nodes }, true);
  const atRest = attempt(() => solve(still, set));
  // Spin may be what gives the hole its hair.
  if (atRest instanceof NoSolution && nodes !== undefined) return skipped(name, atRest.message);
  const compare = (): number => {
    if (atRest instanceof NoSolution) throw atRest;
    return outputDistance([kernel, still], [solve(kernel, { ...set, [spin]: 0 }), atRest]);
  };
  return measured(name, ALLOWED_DISTANCE * problem.tolerance, compare, "the two spacetimes disagree");
}
