/** A series that is asked for: its kernel, its problem at zero coupling, and the grids that it is solved on. */
import type { Dimension, Kernel } from "../../../contract/kernel.js";
import type { SeriesKernel, SeriesRequest } from "../../../contract/series.js";
import { link } from "../../machine/kernel.js";
import { Grid } from "../../core/grids/grid.js";
import { lengthUnit, unitOf } from "../../core/kernel/units.js";
import type { Problem } from "../search/problem.js";
import type { Theory } from "../../core/theory.js";
import { SeriesAxis } from "./axis.js";

export interface Task {
  kernel: SeriesKernel;
  /** Of the background, with the parameters that it was found at. */
  problem: Problem;
  /** The index of the parameter of the series. */
  parameter: number;
  degree: number;
}

export interface Resolution {
  points: number;
  modes: number;
}

export async function seriesKernel(theory: Theory, request: SeriesRequest): Promise<SeriesKernel> {
  const data = await theory.host.derive(theory.text, "deriveSeries", request);
  const kernel = { ...data, background: link(data.background) };
  // A search that fails steps in from the defaults, and must not leave zero coupling on its way.
  const zeroed = [request.parameter, ...request.vanishing];
  const parameters = kernel.background.parameters.map((p) =>
    zeroed.includes(p.name) ? { ...p, value: 0 } : p,
  );
  return { ...kernel, background: { ...kernel.background, parameters } };
}

export const parameterName = ({ kernel, parameter }: Task): string =>
  kernel.background.parameters[parameter].name;

export const resolutionOf = ({ axis, modes }: Grid): Resolution => ({ points: axis.points.length, modes });

/** An even basis meets a field's condition of evenness by itself, so that field needs one number less. */
export function seriesGrid({ background, evenFields }: SeriesKernel, { points, modes }: Resolution): Grid {
  const [{ from, to }] = background.coordinates;
  return new Grid(
    new SeriesAxis(
      from,
      to,
      points,
      evenFields.some((field) => field !== null),
    ),
    modes,
    background.fields.map(({ order }, field) => order - Number(evenFields.includes(field))),
    background.fields.map(({ parity }) => parity),
  );
}

/** The rows of the lower conditions that the basis leaves to be imposed. */
export const imposedConditions = ({ evenFields }: SeriesKernel): number[] =>
  evenFields.flatMap((field, row) => (field === null ? [row] : []));

/** The background's kernel with those rows alone. */
export function kernelOnSeriesGrid(kernel: SeriesKernel): Kernel {
  const all = kernel.background.lowerConditions;
  const rows = imposedConditions(kernel);
  const values = new Float64Array(all.names.length);
  return {
    ...kernel.background,
    lowerConditions: {
      names: rows.map((row) => all.names[row]),
      probes: rows.map((row) => all.probes[row]),
      value(input, out) {
        all.value(input, values);
        rows.forEach((row, i) => (out[i] = values[row]));
      },
      linearise(input, out, jacobian) {
        const width = input.length;
        const partials = new Float64Array(values.length * width);
        all.linearise(input, values, partials);
        rows.forEach((row, i) => {
          out[i] = values[row];
          jacobian.set(partials.subarray(row * width, (row + 1) * width), i * width);
        });
      },
    },
  };
}

/** The natural size of a quantity's coefficient of some order: the power of the hole's size that has its dimension. */
export function naturalSize({ problem, parameter }: Task, dimension: Dimension, order: number): number {
  const length = lengthUnit(problem.kernel, problem.parameters);
  return unitOf(length, dimension) / unitOf(length, problem.kernel.parameters[parameter].dimension) ** order;
}
