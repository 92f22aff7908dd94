/** Makes a start for one problem from the solution of another, which may have another grid, theory or spacetime. */
import { InputError } from "../../../contract/input-error.js";
import type { Approximation, Grid } from "../../core/grids/grid.js";
import { held } from "../../core/grids/hold.js";
import { constantsOf, fieldDistance, transfer } from "../../core/grids/transfer.js";
import { SKETCH } from "../../core/precision.js";
import type { Solution } from "../../core/solver/solution.js";
import { cutAt } from "../plain/half-line.js";
import { firstGrids } from "./first-grids.js";
import { adopt, firstGuess } from "./guess.js";
import type { Problem } from "./problem.js";
import { problemSolvedBy } from "./way.js";

/** An approximation from any grid, on one of the problem's own kind that can hold it. */
export function onOwnGrid(
  problem: Problem,
  approximation: Approximation,
  to = approximation.grid.axis.to,
): Approximation {
  const { kernel, discretisation } = problem;
  const [first] = firstGrids({ ...problem, kernel: cutAt(kernel, to) });
  const sampleOn = (grid: Grid): Approximation => transfer(approximation, grid);
  const { adaptsToRestart, roughTolerance } = problem.strategy;
  return adaptsToRestart ? held(discretisation, sampleOn, first, roughTolerance) : sampleOn(first);
}

export function startFrom(
  problem: Problem,
  { theory, approximation, seedGrid, parameters }: Solution,
  keepsGrid: boolean,
): Approximation {
  const { kernel } = problem;
  const earlier = theory.kernel;
  const shapeOf = (k: typeof kernel): string =>
    `${k.spacetime ?? `${k.coordinates[0].from} to ${k.coordinates[0].to}`}: ${[...k.fields.map(({ name }) => name), ...k.unknowns].join(", ")}`;
  if (shapeOf(kernel) !== shapeOf(earlier)) {
    throw new InputError(
      `a solution of ${theory.name} (${shapeOf(earlier)}) can't start this problem (${shapeOf(kernel)})`,
      "A restart needs the same spacetime or interval, and the same fields and unknowns.",
    );
  }
  const constants = [
    ...constantsOf(approximation).subarray(0, kernel.unknowns.length),
    ...kernel.parameters.map(({ name }, i) =>
      Object.hasOwn(parameters, name) ? parameters[name] : problem.parameters[i],
    ),
  ];
  const [first] = problem.discretisation.firstGrids(cutAt(kernel, seedGrid.axis.to));
  const kindOf = ({ axis: { description }, orders }: Grid): string =>
    [description.method, "order" in description && description.order, orders].join();
  const { grid, values } =
    keepsGrid && kindOf(first) === kindOf(seedGrid)
      ? transfer(approximation, seedGrid)
      : onOwnGrid(problem, approximation, seedGrid.axis.to);
  const fields = values.subarray(0, grid.size);
  return { grid, values: Float64Array.from([...fields, ...constants]) };
}

/**
 * A solution moved as the theory's guess moves between its parameters and the problem's, on a grid just fit for that.
 * Where the guess is the hole of general relativity, this spans any change of spin. Undefined if the guess hardly moves.
 */
export function movedWithGuess(problem: Problem, known: Approximation): Approximation | undefined {
  const { discretisation } = problem;
  const origin = problemSolvedBy(problem, known);
  const guessesOn = (grid: Grid): Approximation[] => [origin, problem].map((each) => firstGuess(each, grid));
  const [first] = firstGrids(problem);
  const [before, after] = guessesOn(first);
  if (!(fieldDistance(after, before.values) > SKETCH)) return undefined;
  const movedOn = (grid: Grid): Approximation => {
    const [from, to] = guessesOn(grid).map(({ values }) => values);
    const values = transfer(known, grid).values.map((value, i) =>
      // The unknowns and the size may change by decades.
      i >= grid.size && from[i] * to[i] > 0 ? (value * to[i]) / from[i] : value + to[i] - from[i],
    );
    return adopt(problem, { grid, values });
  };
  return discretisation.placeGuess(movedOn, first, 0);
}
