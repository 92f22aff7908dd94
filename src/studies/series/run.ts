import { greekLetter } from "../../../contract/greek.js";
import { roughly } from "../../results/digits.js";
import { coefficientRows, coefficientTable } from "../../results/series-table.js";
import { headingOf } from "../../results/text.js";
import type { Task, View } from "../description/description.js";
import type { SeriesOptions } from "./prepare.js";
import type { Series } from "./result.js";
import { series } from "./series.js";

export const run = ({ theory, options, journal }: Task<SeriesOptions>): Promise<Series> =>
  series(theory, options, journal);

export function view(result: Series): View {
  const { theory, parameter, parameters, freed, fixed, errorEstimates, constraints, notes } = result;
  const given = Object.entries(parameters).filter(
    ([name]) => name !== parameter && !Object.hasOwn(freed, name),
  );
  const orders = errorEstimates.map((estimate, order) => [
    String(order),
    roughly(estimate),
    theory.spacetime ? roughly(constraints[order]) : "",
  ]);
  return {
    heading: `${headingOf(theory, { ...Object.fromEntries(given), ...fixed })}, in powers of ${greekLetter(parameter)}`,
    tables: [
      { rows: coefficientRows(result) },
      { header: ["order", "error estimate", theory.spacetime ? "constraint" : ""], rows: orders },
    ],
    remarks: notes.map((note) => `note: ${note}`),
  };
}

export const csv = coefficientTable;
