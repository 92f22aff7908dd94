/** A solution as plain data, and back. */
import { ChebyshevAxis } from "../../core/grids/chebyshev-axis.js";
import type { AxisDescription } from "../../core/grids/axis.js";
import { DifferenceAxis } from "../../core/grids/difference-axis.js";
import { fewestPoints } from "../../core/grids/finite-differences.js";
import { Grid } from "../../core/grids/grid.js";
import { constantsOf } from "../../core/grids/transfer.js";
import type { Report } from "../../core/solver/report.js";
import { solutionOf, type Solution } from "../../core/solver/solution.js";
import type { TheoryText } from "../../core/theory.js";
import type { Theory } from "../../core/theory.js";

type SavedGrid = AxisDescription & { modes: number };

export interface SavedSolution extends Report {
  kind: "solution";
  theory: TheoryText;
  unknowns: Record<string, number>;
  grid: SavedGrid;
  seedGrid: SavedGrid;
  fields: { name: string; values: number[] }[];
}

const MAX_POINTS = 1e6;

const describeGrid = ({ axis, modes }: Grid): SavedGrid => ({ ...axis.description, modes });

export function savedSolution(solution: Solution): SavedSolution {
  const { theory, approximation, seedGrid } = solution;
  const { grid, values } = approximation;
  return {
    kind: "solution",
    ...solution.toJSON(),
    unknowns: Object.fromEntries(
      theory.kernel.unknowns.map((name, i) => [name, constantsOf(approximation)[i]]),
    ),
    theory: theory.text,
    grid: describeGrid(grid),
    seedGrid: describeGrid(seedGrid),
    fields: theory.fields.map((name, field) => ({
      name,
      values: [...grid.columns[field]].flatMap((at) => [...values.subarray(at, at + grid.modes)]),
    })),
  };
}

function gridFrom({ kernel }: Theory, saved: SavedGrid): Grid | undefined {
  const [{ from, to }, angle] = kernel.coordinates;
  const isSound =
    saved.method === "fd"
      ? saved.nodes.length >= fewestPoints(saved.order)
      : saved.breaks.length === saved.points.length + 1 &&
        saved.modes * saved.points.reduce((a, b) => a + b) <= MAX_POINTS;
  if (!isSound || saved.modes > 1 !== Boolean(angle)) return undefined;
  const axis =
    saved.method === "fd"
      ? new DifferenceAxis(saved.nodes, saved.order)
      : new ChebyshevAxis(saved.breaks, saved.points);
  return axis.from === from && axis.to === to
    ? new Grid(
        axis,
        saved.modes,
        kernel.fields.map(({ order }) => order),
      )
    : undefined;
}

/** Undefined if the data doesn't fit the theory. */
export function restoredSolution(theory: Theory, saved: SavedSolution): Solution | undefined {
  const { kernel } = theory;
  const [grid, seedGrid] = [saved.grid, saved.seedGrid].map((description) => gridFrom(theory, description));
  const constants = [
    ...kernel.unknowns.map((name) => saved.unknowns[name]),
    ...kernel.parameters.map(({ name }) => saved.parameters[name]),
  ];
  if (!grid || !seedGrid || !constants.every(Number.isFinite) || saved.fields.length !== kernel.fields.length)
    return undefined;
  const values = new Float64Array(grid.size + constants.length);
  values.set(constants, grid.size);
  for (const [field, columns] of grid.columns.entries()) {
    const { name, values: numbers } = saved.fields[field];
    if (name !== theory.fields[field] || numbers.length !== columns.length * grid.modes) return undefined;
    numbers.forEach((value, i) => (values[columns[Math.floor(i / grid.modes)] + (i % grid.modes)] = value));
  }
  const { converged, iterations, residual, errorEstimate, constraint, parameters, outputs } = saved;
  return solutionOf(
    theory,
    { converged, iterations, residual, errorEstimate, constraint, parameters, outputs },
    { grid, values },
    seedGrid,
  );
}
