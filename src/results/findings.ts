/** Any study's result for people and as CSV: by its own functions, or else by the shape of its findings. */
import { InputError } from "../../contract/input-error.js";
import type { Theory } from "../core/theory.js";
import type { Description, Found, Table, View } from "../studies/description/description.js";
import { cellsOf, rowsOf, type Cell, type Entries } from "../studies/description/shape.js";
import { roughly, supportedDigits } from "./digits.js";
import { headingOf } from "./text.js";

/** The rows of a result, without the columns that no row has anything in. */
export function tableOf(
  findings: Entries,
  result: object,
): { names: string[]; rows: Exclude<Cell, undefined>[][] } {
  const { row, rows: given } = rowsOf(findings, result);
  // Findings without rows are one.
  const [shape, items] = Object.keys(row).length > 0 ? [row, given] : [findings, [result]];
  const names = cellsOf(shape, undefined).map(([name]) => name);
  const rows = items.map((item) => cellsOf(shape, item).map(([, cell]) => cell));
  const isShown = names.map(
    (name, i) => Object.hasOwn(shape, name) || rows.some((cells) => cells[i] !== undefined),
  );
  return {
    names: names.filter((_, i) => isShown[i]),
    rows: rows.map((cells) => cells.filter((_, i) => isShown[i]).map((cell) => cell ?? null)),
  };
}

/** A text from a saved file is anybody's, and must neither end its cell nor be a formula to a spreadsheet. */
const csvCell = (cell: Cell): string =>
  typeof cell === "string" ? cell.replace(/[^\p{L}\p{M}\p{N}_ ]/gu, "_") : String(cell ?? "");

export async function csvOf(study: Description, result: object): Promise<string> {
  const { csv } = await study.load();
  if (csv) return csv(result as never);
  if (!study.findings) throw new InputError(`the result of ${study.name} has no table`);
  const { names, rows } = tableOf(study.findings, result);
  return [names, ...rows].map((cells) => `${cells.map(csvCell).join()}\n`).join("");
}

/** So many digits are shown of a number that was asked for, or that has no estimate. */
const PLAIN_DIGITS = 10;

/** `errorEstimate` is taken relative to the larger of 1 and the value. */
function shown(name: string, cell: Cell, errorEstimate?: Cell): string {
  if (typeof cell !== "number") return String(cell ?? "none");
  if (/error/i.test(name)) return roughly(cell);
  if (typeof errorEstimate === "number" && !Number.isInteger(cell))
    return supportedDigits(cell, errorEstimate);
  return String(Number(cell.toPrecision(PLAIN_DIGITS)));
}

function usualView({ findings = {}, options }: Description, result: Found): View {
  const tables: Table[] = [];
  if (rowsOf(findings, result).rows.length > 0) {
    const { names, rows } = tableOf(findings, result);
    const estimate = (cells: Cell[], name: string): Cell | undefined =>
      Object.hasOwn(options, name) ? undefined : cells[names.indexOf("errorEstimate")];
    tables.push({
      header: names,
      rows: rows.map((cells) => names.map((name, i) => shown(name, cells[i], estimate(cells, name)))),
    });
  }
  const values = cellsOf(findings, result).flatMap(([name, cell]) =>
    cell === undefined ? [] : [[name, shown(name, cell)]],
  );
  if (values.length > 0) tables.push({ rows: values });
  return { tables, remarks: [...result.solution.notes, ...result.notes].map((note) => `note: ${note}`) };
}

export async function viewOf(study: Description, result: object, theory: Theory): Promise<View> {
  const view = (await study.load()).view?.(result as never, theory);
  if (!study.findings) return view ?? { tables: [], remarks: [] };
  const found = result as Found;
  return { heading: headingOf(theory, found.solution.parameters), ...(view ?? usualView(study, found)) };
}
