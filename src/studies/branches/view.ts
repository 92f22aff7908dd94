/** Branches for people. */
import type { Kernel } from "../../../contract/kernel.js";
import { namedUnits } from "../../core/kernel/units.js";
import type { Report } from "../../core/solver/report.js";
import type { Theory } from "../../core/theory.js";
import { roughly, supportedDigits } from "../../results/digits.js";
import { valueRows } from "../../results/text.js";
import type { Branch, Branches, BranchEvent } from "../continuation/result.js";
import type { Table, View } from "../description/description.js";

const COLUMN_WIDTH = 18;
const SHOWN_OUTPUTS = 4;
/** More digits would not fit the columns. */
const FINEST_SHOWN = 1e-10;

const TITLES: Partial<Record<BranchEvent["kind"], string>> = {
  stability: "change of stability",
  davies: "Davies point",
  phaseTransition: "phase transition",
};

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
  show: (line: string) => void,
): (point: Report, branch: number) => void {
  const row = (cells: string[]): void =>
    show(
      `  ${cells
        .map((cell) => `${cell} `.padEnd(COLUMN_WIDTH))
        .join("")
        .trimEnd()}`,
    );
  let current: number | undefined;
  return (point, branch) => {
    if (branch !== current && isAll && branch > 0) show("");
    if (branch !== current && isAll) show(`branch ${branch + 1}`);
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
  return `${TITLES[kind] ?? kind} at ${placeOf(kernel, event, parameter)}${details}`;
}

function eventTables(kernel: Kernel, { events, complete, parameter }: Branch): Table[] {
  if (events.length === 0)
    return [{ caption: `no fold, bifurcation or end${complete ? "" : " was located"}`, rows: [] }];
  return events.map((event) => ({
    caption: titleOf(kernel, event, parameter),
    rows: valueRows(event.outputs, event.errorEstimate, namedUnits(kernel, event.parameters)),
  }));
}

const summaryTables = (kernel: Kernel, { branches, parameter }: Branches): Table[] =>
  branches.map(({ points, events, nodes, complete, closed }, i) => ({
    caption: `branch ${i + 1}${hairIn(nodes)}, from ${placeOf(kernel, points[0], parameter)}${closed ? ", a closed loop" : ""}${complete ? "" : ", not complete"}`,
    rows: events.map((event) => [titleOf(kernel, event, parameter)]),
  }));

function lineTables(kernel: Kernel, { parameter, secondParameter, lines = [] }: Branch | Branches): Table[] {
  if (secondParameter === undefined) return [];
  if (lines.length === 0)
    return [{ caption: "no line of folds, bifurcations or ends crosses an edge of the ranges", rows: [] }];
  return lines.map(({ kind, nodes, points, complete }) => ({
    caption: `line of ${kind}s${hairIn(nodes)}${complete ? "" : ", not complete"}`,
    header: [parameter, secondParameter, ...shownOutputs(kernel), "error estimate"],
    rows: points.map((point) => cellsOf(kernel, point, [parameter, secondParameter])),
  }));
}

export function view(result: Branch | Branches, { kernel }: Theory): View {
  const events = result.kind === "branch" ? eventTables(kernel, result) : summaryTables(kernel, result);
  const remarks =
    result.kind === "branch" && result.closed
      ? ["the branch is a closed loop, and was followed round once"]
      : [];
  return { tables: [...events, ...lineTables(kernel, result)], remarks };
}
