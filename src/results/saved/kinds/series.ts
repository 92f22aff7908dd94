import type { SeriesRequest } from "../../../../contract/series.js";
import type { TheoryText } from "../../../core/theory.js";
import { constantSeries } from "../../../studies/series/expansion.js";
import { MOST_POINTS } from "../../../studies/series/limits.js";
import type { SeriesReport } from "../../../studies/series/report.js";
import { seriesOf, type Series } from "../../../studies/series/result.js";
import { MOST_DEGREE } from "../../../studies/series/study.js";
import { resolutionOf, seriesGrid, seriesKernel, type Resolution } from "../../../studies/series/task.js";
import type { Codec, Opening } from "../codec.js";

export interface SeriesData extends SeriesReport, Pick<SeriesRequest, "vanishing"> {
  theory: TheoryText;
  grid: Resolution;
  unknowns: Record<string, number[]>;
  /** For each order, the coefficients by radial polynomial and then by angular mode. */
  fields: { name: string; orders: number[][] }[];
}

function encode(result: Series): SeriesData {
  const { workings, theory } = result;
  const { grid, orders, kernel, request } = workings;
  const { unknowns, fields } = kernel.background;
  return {
    ...result.toJSON(),
    vanishing: request.vanishing,
    grid: resolutionOf(grid),
    unknowns: Object.fromEntries(unknowns.map((name, i) => [name, constantSeries(workings, i)])),
    fields: fields.map(({ name }, field) => ({
      name,
      orders: orders.map((values) =>
        [...grid.columns[field]].flatMap((at) => [...values.subarray(at, at + grid.modes)]),
      ),
    })),
    theory: theory.text,
  };
}

async function decode(data: SeriesData, opening: Opening): Promise<Series> {
  const { parameter, parameters, series, errorEstimates, freed, fixed, errors, constraints, notes } = data;
  const theory = await opening.theory();
  const request = { parameter, vanishing: data.vanishing };
  const misfit = opening.damaged("its series doesn't fit its theory");
  if (![parameter, ...data.vanishing].every((name) => Object.hasOwn(theory.parameters, name))) throw misfit;
  const kernel = await seriesKernel(theory, request);
  const { background } = kernel;
  const grid = seriesGrid(kernel, data.grid);

  const ofParameter = (name: string): number[] =>
    (Object.hasOwn(freed, name) && freed[name]) ||
    errorEstimates.map((_, order) =>
      order === 0 ? parameters[name] : Number(order === 1 && name === parameter),
    );
  const constants = [
    ...background.unknowns.map((name) => data.unknowns[name] ?? []),
    ...background.parameters.map(({ name }) => ofParameter(name)),
  ];
  const lists = [constraints, ...constants, ...[series, errors].flatMap((named) => Object.values(named))];
  const fits = (field: number): boolean =>
    data.fields[field]?.name === background.fields[field].name &&
    data.fields[field].orders.length === errorEstimates.length &&
    data.fields[field].orders.every(({ length }) => length === grid.columns[field].length * grid.modes);
  const isWhole = (list: number[] | null): boolean =>
    !list || (list.length === errorEstimates.length && list.every(Number.isFinite));
  const hasItsAngles = grid.modes > 1 === background.coordinates.length > 1;
  if (!hasItsAngles || !lists.every(isWhole) || !background.fields.every((_, field) => fits(field)))
    throw misfit;

  const orders = errorEstimates.map((_, order) => {
    const values = new Float64Array(grid.size + constants.length);
    constants.forEach((coefficients, i) => (values[grid.size + i] = coefficients[order]));
    grid.columns.forEach((columns, field) =>
      columns.forEach((at, i) =>
        values.set(data.fields[field].orders[order].slice(i * grid.modes, (i + 1) * grid.modes), at),
      ),
    );
    return values;
  });
  const report = { parameter, parameters, series, errorEstimates, freed, fixed, errors, constraints, notes };
  return seriesOf(theory, report, { request, kernel, grid, orders });
}

export const series: Codec<Series, SeriesData> = {
  entries: ({ v, whole, finite, numbers, named, notes }) => ({
    parameter: v.string(),
    parameters: named(finite),
    series: named(v.nullable(numbers)),
    errorEstimates: v.pipe(numbers, v.maxLength(MOST_DEGREE + 1)),
    freed: named(v.nullable(numbers)),
    fixed: v.optional(named(finite), {}),
    errors: named(v.nullable(numbers)),
    constraints: numbers,
    notes,
    vanishing: v.array(v.string()),
    grid: v.object({ points: whole(2, 2 * MOST_POINTS), modes: whole(1, 200) }),
    unknowns: named(numbers),
    fields: v.array(v.object({ name: v.string(), orders: v.array(numbers) })),
  }),
  encode,
  decode,
};
