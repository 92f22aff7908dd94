/** Branches for people. */
import type { Kernel } from "../../contract/kernel.js";
import { namedUnits } from "../core/kernel/units.js";
import type { Report } from "../core/solver/report.js";
import { roughly, supportedDigits } from "../results/digits.js";
import type { Branch, BranchEvent, Branches } from "../studies/branches/result.js";
import { table, valueTable } from "./tables.js";
import { print } from "./terminal.js";

const COLUMN_WIDTH = 18;
const SHOWN_OUTPUTS = 4;
/** More digits would not fit the columns. */
const FINEST_SHOWN = 1e-10;

const hairIn = (nodes: number | null | undefined): string =>
  typeof nodes === "number" ? `, hair with ${nodes} ${nodes === 1 ? "node" : "nodes"}` : "";

function shownOutputs({ favourites, outputs: { names } }: Kernel): string[] {
  const usual = favourites.filter((name) => names.includes(name));
  return (usual.length > 1 ? usual : names).slice(0, SHOWN_OUTPUTS);
}

function cellsOf(kernel: Kernel, point: Report | BranchEvent, parameters: string[]): string[] {
  const units = namedUnits(kernel, point.parameters);
  const digits = (name: string, value: number | null): string =>
    supportedDigits(value, Math.max(point.errorEstimate, FINEST_SHOWN), units[name]);
  return [
    ...parameters.map((name) => digits(name, point.parameters[name])),
    ...shownOutputs(kernel).map((name) => digits(name, point.outputs[name])),
    roughly(point.errorEstimate),
  ];
}

/** Prints each point as it is found. */
export function pointPrinter(
  kernel: Kernel,
  parameter: string,
  isAll: boolean,
): (point: Report, branch: number) => void {
  const row = (cells: string[]): void =>
    print(
      `  ${cells
        .map((cell) => `${cell} `.padEnd(COLUMN_WIDTH))
        .join("")
        .trimEnd()}\n`,
    );
  let current: number | undefined;
  return (point, branch) => {
    if (branch !== current && isAll) print(`${branch > 0 ? "\n" : ""}branch ${branch + 1}\n`);
    if (branch !== current) row([parameter, ...shownOutputs(kernel), "error estimate"]);
    current = branch;
    row(cellsOf(kernel, point, [parameter]));
  };
}

function placeOf(kernel: Kernel, point: Omit<BranchEvent, "kind">, parameter: string): string {
  const { parameters, placeErrorEstimate: errorEstimate = point.errorEstimate } = point;
  const unit = namedUnits(kernel, parameters)[parameter];
  return `${parameter} = ${supportedDigits(parameters[parameter], errorEstimate, unit)}`;
}

function titleOf(kernel: Kernel, event: BranchEvent, parameter: string): string {
  const { kind, multiplicity = 1, nodes } = event;
  const details = kind === "bifurcation" ? `${hairIn(nodes)}${multiplicity > 1 ? ", multiple" : ""}` : "";
  return `${kind} at ${placeOf(kernel, event, parameter)}${details}`;
}

function printEvents(kernel: Kernel, { events, complete, parameter }: Branch): void {
  if (events.length === 0) print(`\nno fold, bifurcation or end${complete ? "" : " was located"}\n`);
  for (const event of events) {
    const values = valueTable(
      Object.entries(event.outputs),
      event.errorEstimate,
      namedUnits(kernel, event.parameters),
    );
    print(`\n${titleOf(kernel, event, parameter)}\n${values}`);
  }
}

function printSummary(kernel: Kernel, { branches, parameter }: Branches): void {
  branches.forEach(({ points, events, nodes, complete }, i) => {
    print(
      `\nbranch ${i + 1}${hairIn(nodes)}, from ${placeOf(kernel, points[0], parameter)}${complete ? "" : ", not complete"}\n`,
    );
    for (const event of events) print(`  ${titleOf(kernel, event, parameter)}\n`);
  });
}

export function printResult(kernel: Kernel, result: Branch | Branches): void {
  if (result.kind === "branch") printEvents(kernel, result);
  else printSummary(kernel, result);
  const { parameter, secondParameter, lines = [] } = result;
  if (secondParameter === undefined) return;
  if (lines.length === 0) print("\nno line of folds, bifurcations or ends crosses an edge of the ranges\n");
  for (const { kind, nodes, points, complete } of lines) {
    const header = [parameter, secondParameter, ...shownOutputs(kernel), "error estimate"];
    const rows = points.map((point) => cellsOf(kernel, point, [parameter, secondParameter]));
    print(
      `\nline of ${kind}s${hairIn(nodes)}${complete ? "" : ", not complete"}\n${table([header, ...rows])}`,
    );
  }
}
