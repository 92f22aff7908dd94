/**
 * A thin wall, as of a bubble or a shock, costs almost nothing to move, so Newton's method flings it about and a coarse
 * grid traps it. The freezing method for travelling waves holds the wall in place, and
 * solves for the drift c in u″ + c u′ that would keep it there. The wall is then moved until it needs none.
 */
import { EQUATOR, layoutOf, type Differentiable, type Kernel } from "../../../contract/kernel.js";
import { MOST_SECANT_STEPS } from "../../core/find-root.js";
import type { Approximation } from "../../core/grids/grid.js";
import { held } from "../../core/grids/hold.js";
import { FieldSampler, valuesOf } from "../../core/grids/sampler.js";
import { constantsOf, sample, variationsOf } from "../../core/grids/transfer.js";
import type { SideCondition } from "../../core/newton/system.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import { MARGIN, NEAR, NOISE, SKETCH } from "../../core/precision.js";
import { adaptGrid } from "../../core/solver/adapt-grid.js";
import type { NewtonSolver } from "../../core/solver/newton-solver.js";
import { firstGrids } from "./first-grids.js";
import { firstGuess } from "./guess.js";
import type { Problem } from "./problem.js";

/** Where a guess is steepest, and its value there. */
interface Wall {
  field: number;
  x: number;
  level: number;
  width: number;
}

function wallOf(kernel: Kernel, guess: Approximation): Wall | undefined {
  const sampler = new FieldSampler(guess);
  const rises = variationsOf(guess);
  const jets = new Float64Array(3 * kernel.fields.length);
  let steepest: Wall | undefined;
  for (const x of guess.grid.axis.points) {
    sampler.jetsAt(x, EQUATOR, jets);
    kernel.fields.forEach(({ hasGuess, order }, field) => {
      const width = rises[field] / Math.abs(jets[3 * field + 1]);
      if (hasGuess && order === 2 && width > 0 && width < (steepest?.width ?? Infinity))
        steepest = { field, x, level: jets[3 * field], width };
    });
  }
  return steepest;
}

/** The part for a kernel whose last parameter is the drift, which stands in the input just before the jets. */
function drifting(part: Differentiable, kernel: Kernel): Differentiable {
  const { jets, readings, jetSize, size } = layoutOf(kernel);
  const [own, byOwn] = [1, part.names.length].map((rows) => new Float64Array(rows * size));
  const ownInput = (input: Float64Array): Float64Array => {
    own.set(input.subarray(0, jets));
    own.set(input.subarray(jets + 1), jets);
    for (let j = jets; j < readings; j += jetSize) own[j + 2] += input[jets] * own[j + 1];
    return own;
  };
  return {
    ...part,
    value: (input, out) => part.value(ownInput(input), out),
    linearise(input, out, jacobian) {
      part.linearise(ownInput(input), out, byOwn);
      for (let i = 0; i < part.names.length; i++) {
        const row = jacobian.subarray(i * (size + 1));
        const ownRow = byOwn.subarray(i * size, (i + 1) * size);
        row.set(ownRow.subarray(0, jets));
        row.set(ownRow.subarray(jets), jets + 1);
        row[jets] = 0;
        for (let j = jets; j < readings; j += jetSize) {
          row[jets] += ownRow[j + 2] * own[j + 1];
          row[j + 2] += ownRow[j + 2] * input[jets];
        }
      }
    },
  };
}

function withDrift(problem: Problem): Problem {
  const { kernel } = problem;
  const drifted: Kernel = {
    ...kernel,
    parameters: [...kernel.parameters, { name: "drift", value: 0, role: "coupling", dimension: 0 }],
    equations: drifting(kernel.equations, kernel),
    lowerConditions: drifting(kernel.lowerConditions, kernel),
    upperConditions: drifting(kernel.upperConditions, kernel),
    // Like the requirements, it has nothing to read.
    outputs: kernel.requirements,
  };
  return { ...problem, kernel: drifted, parameters: [...problem.parameters, 0] };
}

function heldAt(x: number, { field, level }: Wall, drift: number): SideCondition {
  return {
    name: "the place of the wall",
    parameter: drift,
    residual: (evaluator) =>
      evaluator.at(evaluator.grid.siteAt(x))[evaluator.layout.jets + 3 * field] - level,
    gradient({ grid }, values) {
      const gradient = new Float64Array(values.length);
      grid.scatter(
        new Float64Array(3 * grid.orders.length).with(3 * field, 1),
        0,
        grid.siteAt(x),
        gradient,
        0,
      );
      return gradient;
    },
  };
}

function shifted(
  { discretisation }: Problem,
  fields: Approximation,
  by: number,
  like: Approximation,
): Approximation {
  const { from, to } = fields.grid.axis;
  const unshifted = valuesOf(fields);
  const valueAt = (field: number, x: number): number =>
    unshifted(field, Math.max(from, Math.min(to, x - by)), EQUATOR);
  return held(discretisation, (grid) => sample(grid, constantsOf(fields), valueAt), like.grid, SKETCH);
}

function settled(
  solver: NewtonSolver,
  problem: Problem,
  guess: Approximation,
  wall: Wall,
): Approximation | undefined {
  const frozen = withDrift(problem);
  const { from, to } = guess.grid.axis;
  let start: Approximation = { grid: guess.grid, values: Float64Array.from([...guess.values, 0]) };
  let before: { x: number; drift: number } | undefined;
  for (let moves = 0, { x } = wall; moves < MOST_SECANT_STEPS; moves++) {
    const sideConditions = [heldAt(x, wall, problem.parameters.length)];
    // The drift is small, and the grid's own pull on the wall must be smaller.
    const solved = adaptGrid(solver, frozen, start, NOISE, { sideConditions });
    const drift = solved.values[solved.values.length - 1];
    const wanted = before ? (drift * (x - before.x)) / (before.drift - drift) : (1 / MARGIN) * wall.width;
    if (Math.abs(wanted) < MARGIN * NEAR * wall.width)
      return { grid: solved.grid, values: solved.values.slice(0, -1) };
    const move = Math.max((from - x) / 2, Math.min((to - x) / 2, wanted));
    if (!Number.isFinite(move)) break;
    [before, x, start] = [{ x, drift }, x + move, shifted(problem, solved, move, guess)];
  }
  return undefined;
}

/** A close guess for a plain problem whose own guess has a wall, and whose conditions all stand at its ends. */
export function byFreezing(solver: NewtonSolver, problem: Problem): Approximation | undefined {
  const { kernel, discretisation, fixes } = problem;
  if (kernel.requirements.names.length + fixes.length > 0) return undefined;
  const [grid] = firstGrids(problem);
  const result = attempt(() => {
    const guess = discretisation.placeGuess((on) => firstGuess(problem, on), grid, 0);
    const wall = wallOf(kernel, guess);
    return wall && settled(solver, problem, guess, wall);
  });
  return result instanceof NoSolution ? undefined : result;
}
