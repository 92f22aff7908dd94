/** The numbers of a result, as tables for a page. */
import type { Fit } from "../../studies/fits/fit.js";
import { roughly, supportedDigits } from "../digits.js";
import type { Result } from "../saved/table.js";
import { coefficientRows } from "../series-table.js";
import { hairLabel } from "./family.js";
import type { Table } from "./page.js";

const MOST_ROWS = 500;

type Numbers = {
  parameters: Record<string, number>;
  outputs: Record<string, number | null>;
  errorEstimate: number | null;
};

function tableOf(caption: string, keys: string[], rows: (Numbers & { kind?: string })[]): Table[] {
  if (rows.length === 0) return [];
  const cells = ({ kind, parameters, outputs, errorEstimate }: (typeof rows)[0]): string[] => [
    ...(kind ? [kind] : []),
    ...keys.map((key) =>
      kind && errorEstimate ? supportedDigits(parameters[key], errorEstimate) : String(parameters[key]),
    ),
    ...Object.values(outputs).map((value) =>
      errorEstimate === null ? "" : supportedDigits(value, errorEstimate),
    ),
    errorEstimate === null ? "no solution" : roughly(errorEstimate),
  ];
  return [
    {
      caption: rows.length > MOST_ROWS ? `${caption} (the first ${MOST_ROWS} of ${rows.length})` : caption,
      header: [...(rows[0].kind ? ["kind"] : []), ...keys, ...Object.keys(rows[0].outputs), "error estimate"],
      rows: rows.slice(0, MOST_ROWS).map(cells),
    },
  ];
}

export const coefficientTables = ({ fields }: Fit): Table[] =>
  fields.map(({ name, coefficients, atInfinity }) => ({
    caption: `${name}, whose series at infinity is ${atInfinity.join(", ")}`,
    header: ["i", ...coefficients[0].map((_, j) => `j = ${j}`)],
    rows: coefficients.map((row, i) => [String(i), ...row.map((value) => value.toExponential(13))]),
  }));

export function tablesOf(result: Result): Table[] {
  switch (result.kind) {
    case "solution": {
      const { parameters, outputs, errorEstimate, constraint } = result;
      const rows = [
        ...Object.entries(parameters).map(([name, value]) => [name, String(value)]),
        ...Object.entries(outputs).map(([name, value]) => [name, supportedDigits(value, errorEstimate)]),
      ];
      return [
        {
          caption: `Error estimate ${roughly(errorEstimate)}, constraint ${roughly(constraint)}`,
          header: ["name", "value"],
          rows,
        },
      ];
    }
    case "sweep":
      return tableOf(
        "Points",
        result.vary.map(({ name }) => name),
        result.points,
      );
    case "branch":
      return [
        ...tableOf("Events", [result.parameter], result.events),
        ...tableOf("Points", [result.parameter], result.points),
      ];
    case "series": {
      const caption = `Error estimates by order: ${result.errorEstimates.map(roughly).join(", ")}`;
      return [{ caption, header: ["name", "power", "coefficient", ""], rows: coefficientRows(result) }];
    }
    case "fit": {
      const rows = Object.entries(result.errors).map(([name, error]) => [name, roughly(error)]);
      return [
        { caption: "Errors on solutions that were not fitted", header: ["name", "error"], rows },
        ...coefficientTables(result),
      ];
    }
  }
}

