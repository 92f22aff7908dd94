/** Finds the resolution that a tolerance needs, and lets nothing pass that a finer grid has not confirmed. */
import type { Assessment } from "../grids/discretisation.js";
import type { Approximation, Grid } from "../grids/grid.js";
import { constantsOf, fieldDistance, transfer } from "../grids/transfer.js";
import { plus, relativeError } from "../linear/vectors.js";
import { DiscreteSystem } from "../newton/system.js";
import { attempt, brief, NoSolution } from "../no-solution.js";
import {
  conditionDrift,
  constraintDefect,
  missedFeature,
  unmetCondition,
  type Defect,
} from "../observables/defects.js";
import type { Reader } from "../observables/reader.js";
import { SIZE_PARAMETER, type Problem } from "./problem.js";
import type { Effort, Solved, Workbench } from "./workbench.js";

/** A solution that has passed every check. */
export interface Verified {
  solution: Approximation;
  /** The same on the coarser grid, from which neighbours start. */
  seed: Approximation;
  iterations: number;
  residual: number;
  errorEstimate: number;
  constraint: number;
  outputs: Float64Array;
}

const MAX_ROUNDS = 60;
const ROUNDING_FLOOR = 4e-15;
/** Constraints hold derivatives, whose rounding errors are larger than those of the fields. */
const CONSTRAINT_FLOOR = 1e-10;

const DRIFT_FLOOR = 1e-6;

const outputsOf = (reader: Reader, values: Float64Array): Float64Array =>
  reader.load(values).read(reader.kernel.outputs);

/** How far apart two approximations on one grid are, in their fields, constants and outputs. */
function distance(a: Approximation, aOutputs: Float64Array, b: Float64Array, bOutputs: Float64Array): number {
  let most = fieldDistance(a, b);
  constantsOf(a).forEach((value, i) => (most = Math.max(most, relativeError(value, b[a.grid.size + i]))));
  aOutputs.forEach((value, i) => {
    const existing = Number(Number.isFinite(value)) + Number(Number.isFinite(bOutputs[i]));
    most = Math.max(most, existing === 2 ? relativeError(value, bOutputs[i]) : existing);
  });
  return most;
}

function assess(problem: Problem, solved: Solved): Assessment {
  const { system, values } = solved;
  // The paper's J Δu_e = −D_e, where D_e is what a higher order adds to the residual.
  return problem.discretisation.assess(solved, (sharper) => {
    const other = new DiscreteSystem(problem.kernel, sharper, system.demands, problem.linearSolver);
    const corrected = plus(values, 1, system.correction(system.scaled(other.unscaledResidual(values))));
    const error = distance(
      solved,
      outputsOf(system.reader, values),
      corrected,
      outputsOf(other.reader, corrected),
    );
    return Number.isNaN(error) ? 0 : error;
  });
}

function unresolved({ tolerance }: Problem, { grid, values, system }: Solved, error: number): NoSolution {
  const isSound = error < 1e-5 && constraintDefect(system.reader.load(values)).size < 1e3 * error;
  const advice = isSound
    ? `A tolerance of ${brief(3 * error, 1)} may be within reach`
    : "The solution is probably singular, or an artefact of the grid";
  return new NoSolution(
    isSound ? "imprecise" : "unresolved",
    `the error stays near ${brief(error, 2)} on up to ${grid.size} unknowns, above the tolerance of ${brief(tolerance)}. ${advice}`,
  );
}

/** A thin layer may take many rounds to find, but a black hole that stays rough is an artefact of the grid. */
function isHopeless(
  { system: { reader }, grid, values }: Solved,
  error: number,
  round: number,
  stagnant: number,
): boolean {
  if (!reader.kernel.spacetime) return stagnant > 14;
  if (
    round >= 2 &&
    (error > 1e-3 || constraintDefect(reader.load(values)).size > Math.min(1e-2, 1e4 * error + 1e-5))
  )
    return true;
  return stagnant > (grid.modes > 1 ? 1 : 3);
}

/** Solves on better and better grids, until the solution itself shows no error above the target. */
export function resolve(
  bench: Workbench,
  problem: Problem,
  start: Approximation,
  target: number,
  effort: Effort = {},
): Solved & Assessment & { firstIterations: number } {
  const { discretisation } = problem;
  let solved = bench.newton(problem, start, effort);
  const firstIterations = solved.iterations;
  let [least, stagnant] = [Infinity, 0];
  for (let round = 0; ; round++) {
    const { error, improved } = assess(problem, solved);
    const result = { ...solved, error, improved, firstIterations };
    if (error <= target) return result;
    stagnant = error < 0.7 * least ? 0 : stagnant + 1;
    least = Math.min(least, error);
    // An error that is small and stays put is rounding; the comparison with a finer grid will judge it.
    if (stagnant >= 2 && error < 1e-9) return result;
    let grid = improved(target);
    const room = discretisation.largestSize(grid) / 1.5;
    for (let eased = target; grid.size > room && eased < error / 10;) grid = improved((eased *= 3));
    if (grid.size > room && error < 1e-6) return result;
    if (grid.size > room || round === MAX_ROUNDS || isHopeless(solved, error, round, stagnant))
      throw unresolved(problem, solved, least);

    let next = attempt(() => bench.newton(problem, transfer(solved, grid), effort));
    // What a coarse grid made of a thin layer can be a worse guess than the first one.
    if (next instanceof NoSolution && error > 1e-3 && grid.modes === 1)
      next = bench.newton(problem, transfer(start, grid), effort);
    if (next instanceof NoSolution)
      throw new NoSolution(
        next.kind,
        `a solution on a coarse grid did not survive on a finer one: ${next.message}`,
      );
    solved = next;
  }
}

function brokenConstraint({ size, x }: Defect): NoSolution {
  return new NoSolution(
    "constraint",
    `the functions that solve the chosen equations break the constraint, by ${brief(size, 2)} at x = ${brief(x)}, so they ` +
      "are no solution of the theory. Its equations may contradict each other (`bhforge check` tests that), or need a wider ansatz",
  );
}

const layerAtEnd = ({ name }: Defect): NoSolution =>
  new NoSolution(
    "condition",
    `the condition "${name}" is met only in a layer that shrinks with the grid, so the equations probably forbid it`,
  );

function requireSound(
  { kernel, tolerance }: Problem,
  reader: Reader,
  solution: Approximation,
  outputs: Float64Array,
): void {
  const unmet = unmetCondition(reader, Math.max(tolerance, 1e-9));
  if (unmet)
    throw new NoSolution("condition", `the condition "${unmet.name}" is missed by ${brief(unmet.size, 2)}`);
  if (!kernel.spacetime) return;
  const size =
    constantsOf(solution)[
      kernel.unknowns.length + kernel.parameters.findIndex(({ name }) => name === SIZE_PARAMETER)
    ];
  // The equations also hold with the sign of the lapse or of all lengths reversed.
  if (size <= 0 || outputs[kernel.outputs.names.indexOf("temperature")] <= 0)
    throw new NoSolution("unphysical", "the only solution found has a negative radius or temperature");
}

export function refine(
  bench: Workbench,
  problem: Problem,
  start: Approximation,
  effort: Effort = {},
): Verified {
  const { kernel, tolerance, discretisation } = problem;
  let target = Math.min(tolerance, 1e-3) / (problem.method === "fd" ? 2 : 4);
  let iterations: number | undefined;
  let diagnose: (() => NoSolution) | undefined;
  let [leastMiss, stagnant] = [Infinity, 0];
  for (let round = 0; ; round++) {
    const coarse = attempt(() => resolve(bench, problem, start, target, effort));
    if (coarse instanceof NoSolution) throw coarse.kind === "imprecise" && diagnose ? diagnose() : coarse;
    iterations ??= coarse.firstIterations;
    const coarseOutputs = outputsOf(coarse.system.reader, coarse.values);
    const lifted = transfer(coarse, bench.finer(problem, coarse.grid));
    const fine = bench.newton(problem, lifted, effort);
    const solution = { grid: fine.grid, values: fine.values };
    const { reader } = fine.system;
    const outputs = outputsOf(reader, fine.values);
    const errorEstimate =
      2 * distance(fine, outputs, lifted.values, coarseOutputs) + fine.remainder + ROUNDING_FLOOR;
    const constraint = constraintDefect(reader);
    const drift = conditionDrift(reader, fine.values, lifted.values);
    const drifting = drift.size / Math.max(DRIFT_FLOOR, Math.min(1e-3, 100 * tolerance), tolerance);
    const miss = Math.max(
      errorEstimate / tolerance,
      constraint.size / Math.max(tolerance, CONSTRAINT_FLOOR),
      drifting,
    );
    if (miss < 1) {
      const feature =
        kernel.hasVariableCoefficients && missedFeature(reader, Math.max(1e-7, 100 * tolerance));
      if (feature && round < MAX_ROUNDS) {
        start = transfer(fine, discretisation.focused(coarse.grid, feature.x, feature.width));
        continue;
      }
      requireSound(problem, reader, solution, outputs);
      const seed = { grid: coarse.grid, values: coarse.values };
      return {
        solution,
        seed,
        iterations,
        residual: fine.residual,
        errorEstimate,
        constraint: constraint.size,
        outputs,
      };
    }

    stagnant = miss < 0.7 * leastMiss ? 0 : stagnant + 1;
    leastMiss = Math.min(leastMiss, miss);
    const isConstraintStuck = stagnant > 0 && constraint.size > 1e4 * errorEstimate;
    const isOutOfRoom = bench.finer(problem, fine.grid).size > discretisation.largestSize(fine.grid);
    diagnose = () => {
      if (drifting > 1 && drift.size > 100 * errorEstimate) return layerAtEnd(drift);
      if (errorEstimate < tolerance) return brokenConstraint(constraint);
      return unresolved(problem, fine, Math.min(errorEstimate, leastMiss * tolerance));
    };
    if (isConstraintStuck || isOutOfRoom || stagnant > (fine.grid.modes > 1 ? 0 : 3) || round >= MAX_ROUNDS)
      throw diagnose();
    target = Math.max(1e-15, Math.min(target, coarse.error) / Math.min(2 * miss, 1e3));
    // In two dimensions the finer grid is worth keeping for its factorisation.
    const better = fine.grid.modes === 1 && coarse.error > target ? coarse.improved(target) : fine.grid;
    start = transfer(
      fine,
      better.size !== coarse.grid.size && better.size < discretisation.largestSize(better) / 1.5
        ? better
        : fine.grid,
    );
  }
}
