/** The numbers of a result, as tables for a page. */
import type { Kernel } from "../../../contract/kernel.js";
import { namedUnits } from "../../core/kernel/units.js";
import { brief } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Branch, Branches } from "../../studies/continuation/result.js";
import { roughly, supportedDigits } from "../digits.js";
import { modesRemarks, modesTable } from "../modes-table.js";
import type { Result } from "../saved/table.js";
import { coefficientRows } from "../series-table.js";
import { hairLabel, type Row } from "./family.js";
import { fitTables } from "./fit-figure.js";
import type { Table } from "./page.js";
import { shadowTables } from "./shadow-figure.js";

/** An event has a kind, and its parameters were solved for. */
type Numbers = Row & { kind?: string; errorEstimate: number | null };

function tableOf(kernel: Kernel, caption: string, keys: string[], rows: Numbers[]): Table[] {
  if (rows.length === 0) return [];
  const cells = ({ kind, parameters, outputs, columns = {}, errorEstimate }: Numbers): string[] => {
    // Only a point without a solution lacks a parameter, and it has no digits to show.
    const units = namedUnits(kernel, parameters as Record<string, number>);
    const digits = (name: string, value: number | null): string =>
      errorEstimate === null ? "" : supportedDigits(value, errorEstimate, units[name]);
    return [
      ...(kind ? [kind] : []),
      ...keys.map((key) => (kind ? digits(key, parameters[key]) : String(parameters[key]))),
      ...Object.entries(outputs).map(([name, value]) => digits(name, value)),
      ...Object.values(columns).map((value) =>
        typeof value === "number" ? brief(value, 8) : String(value ?? ""),
      ),
      errorEstimate === null ? "no solution" : roughly(errorEstimate),
    ];
  };
  const [{ kind, outputs, columns = {} }] = rows;
  return [
    {
      caption,
      header: [
        ...(kind ? ["kind"] : []),
        ...keys,
        ...Object.keys(outputs),
        ...Object.keys(columns),
        "error estimate",
      ],
      rows: rows.map(cells),
    },
  ];
}

export function outputTable({ theory, parameters, outputs, errorEstimate }: Solution): Table {
  const units = namedUnits(theory.kernel, parameters);
  const rows = Object.entries(outputs).map(([name, value]) => [
    name,
    supportedDigits(value, errorEstimate, units[name]),
  ]);
  return { caption: "", header: ["name", "value"], rows };
}

function solutionTable(solution: Solution): Table {
  const { parameters, errorEstimate, constraint, notes } = solution;
  const { header, rows } = outputTable(solution);
  return {
    caption: [`Error estimate ${roughly(errorEstimate)}, constraint ${roughly(constraint)}`, ...notes].join(
      ". ",
    ),
    header,
    rows: [...Object.entries(parameters).map(([name, value]) => [name, String(value)]), ...rows],
  };
}

function branchTables(result: Branch | Branches, kernel: Kernel): Table[] {
  const { parameter, secondParameter = "", lines = [] } = result;
  const proviso = (reason: string | null): string => (reason ? `; not complete: ${reason}` : "");
  const curves = (result.kind === "branch" ? [result] : result.branches).flatMap(
    ({ events, points, nodes, reason }) => {
      const which = result.kind === "branch" ? "" : ` of the branch with ${hairLabel(nodes)}`;
      return [
        ...tableOf(kernel, `Events${which}`, [parameter], events),
        ...tableOf(kernel, `Points${which}${proviso(reason)}`, [parameter], points),
      ];
    },
  );
  const traced = lines.flatMap(({ kind, points, reason }) =>
    tableOf(kernel, `A line of ${kind}s${proviso(reason)}`, [parameter, secondParameter], points),
  );
  return [...curves, ...traced];
}

export function tablesOf(result: Result, kernel: Kernel): Table[] {
  switch (result.kind) {
    case "solution":
      return [solutionTable(result)];
    case "sweep":
      return tableOf(
        kernel,
        "Points",
        result.vary.map(({ name }) => name),
        result.points,
      );
    case "branch":
    case "branches":
      return branchTables(result, kernel);
    case "series": {
      const caption = `Error estimates by order: ${result.errorEstimates.map(roughly).join(", ")}`;
      return [{ caption, header: ["name", "power", "coefficient", ""], rows: coefficientRows(result) }];
    }
    case "fit":
      return fitTables(result);
    case "modes":
      return [
        { caption: modesRemarks(result).join(". "), ...modesTable(result) },
        solutionTable(result.solution),
      ];
    case "shadow":
      return shadowTables(result);
    default:
      return [];
  }
}
