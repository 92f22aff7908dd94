/** A table that bhforge wrote, also as a spreadsheet has saved it again, with columns added, moved or cut. */
import Papa from "papaparse";
import { InputError, printable } from "../../../contract/input-error.js";
import { DIAGNOSTICS } from "../csv.js";
import { familyOnGrid, hairLabel, tracksAlong, varies, type Family, type Row } from "./family.js";

interface Column {
  name: string;
  values: number[];
}

const MISSING = /^(|nan|n\/?a|#n\/a|null)$/i;
const DELIMITERS = [",", ";", "\t", "|"];
/** Titles and remarks above the header are looked past, for so many lines. */
const MOST_LINES_ABOVE = 50;
/** The names, perhaps their units and an empty line, and the first row. */
const HEADER_LINES = 4;
/** A spreadsheet may have rounded a grid's values to a few digits. */
const EVEN_SPACING = 1e-3;

function numberIn(cell: string): number {
  if (MISSING.test(cell)) return NaN;
  if (/^(true|false)$/i.test(cell)) return Number(/^true$/i.test(cell));
  return Number(cell.replace(",", ".").replaceAll("−", "-").replace(/inf$/i, "Infinity"));
}

const isNumber = (cell: string): boolean => !Number.isNaN(numberIn(cell));

const filledIn = (row: string[]): number => row.filter(Boolean).length;

/** The rows without the one of units, if the first is a header: a line of names that has a line with numbers under it. */
function underHeader([names = [], ...rows]: string[][]): string[][] | undefined {
  const [next = []] = rows;
  const hasUnits = next.length === names.length && filledIn(next) <= filledIn(names) && !next.some(isNumber);
  const [first = []] = rows.slice(Number(hasUnits));
  const isHeader = filledIn(names) > 1 && !names.some(isNumber) && first.length > 1 && first.some(isNumber);
  return isHeader ? [names, ...rows.slice(Number(hasUnits))] : undefined;
}

function cellsIn(text: string): string[][] | undefined {
  const lines = text.split("\n").filter((line) => !/^\s*(#|```)/.test(line));
  const parse = (part: string[], delimiter: string): string[][] =>
    Papa.parse<string[]>(part.join("\n"), { delimiter, skipEmptyLines: "greedy" }).data.map((row) =>
      row.map((cell) => cell.trim()),
    );
  for (let start = 0; start < Math.min(lines.length, MOST_LINES_ABOVE); start++) {
    const top = lines.slice(start, start + HEADER_LINES);
    const delimiter = DELIMITERS.find((candidate) => underHeader(parse(top, candidate)));
    if (delimiter) return underHeader(parse(lines.slice(start), delimiter));
  }
  return undefined;
}

const isDiagnostic = (name: string): boolean =>
  DIAGNOSTICS.some((known) => known.toLowerCase() === name.replace(/\W|_/g, "").toLowerCase());

/** The columns of numbers, without the diagnostics. One that holds mostly words is a remark. */
function columnsIn(path: string, text: string): Column[] {
  const [names = [], ...rows] = cellsIn(text) ?? [];
  const holdsNumbers = (i: number): boolean => {
    const filled = rows.map((row) => row[i] ?? "").filter((cell) => !MISSING.test(cell));
    return filled.length === 0 ? names[i] !== "notes" : 2 * filled.filter(isNumber).length >= filled.length;
  };
  const kept = [...names.keys()].filter((i) => names[i] !== "" && !isDiagnostic(names[i]) && holdsNumbers(i));
  if (kept.length < 2)
    throw new InputError(
      `${printable(path)} is not a result that bhforge saved, nor a table with a header and two columns of numbers`,
      "Save one with --out FILE.json, or a sweep with --out FILE.csv.",
    );
  const needed = names.findLastIndex((name, i) => isDiagnostic(name) || kept.includes(i)) + 1;
  const cellAt = (row: string[], k: number, i: number): number => {
    const isWhole = row.length >= needed && row.slice(names.length).every((cell) => cell === "");
    if (isWhole && (MISSING.test(row[i]) || isNumber(row[i]))) return numberIn(row[i]);
    const fault = isWhole
      ? `has "${row[i].slice(0, 40)}" for ${names[i]}, which is no number`
      : `has ${row.length} of ${names.length} cells`;
    throw new InputError(printable(`${path} is damaged: row ${k + 1} below the header ${fault}`));
  };
  return kept.map((i) => ({ name: names[i], values: rows.map((row, k) => cellAt(row, k, i)) }));
}

/** Gaps are whole numbers of steps, since rows may have been deleted. */
function isEvenlySpaced({ values }: Column): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((value, i) => value - sorted[i]);
  const step = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
  const isFull = sorted[sorted.length - 1] - sorted[0] < 2 * gaps.length * step;
  return isFull && gaps.every((gap) => Math.abs(gap / step - Math.round(gap / step)) < EVEN_SPACING);
}

/**
 * The varied parameters are evenly spaced, or else come round again and again, as on any grid of two. Each tells apart
 * rows that the earlier ones don't. A solved one does none of this.
 */
function variedAmong(columns: Column[]): Column[] {
  const distinctRows = (chosen: Column[]): number =>
    new Set(columns[0].values.map((_, k) => chosen.map(({ values }) => values[k]).join())).size;
  const changing = columns.filter(({ values }) => varies(values));
  const varied: Column[] = [];
  const isRepeated = (column: Column): boolean => 2 * distinctRows([column]) <= column.values.length;
  for (const column of [...changing.filter(isEvenlySpaced), ...changing.filter(isRepeated)])
    if (distinctRows([...varied, column]) > distinctRows(varied)) varied.push(column);
  const isGrid = distinctRows(varied) === distinctRows(columns);
  return isGrid && varied.length > 0
    ? columns.filter((column) => varied.includes(column))
    : [changing[0] ?? columns[0]];
}

export function familyFromCsv(path: string, name: string, text: string, preferredX?: string): Family {
  const all = columnsIn(path, text);
  const [stable, branch, nodes] = ["stable", "branch", "nodes"].map((label) =>
    all.find((column) => column.name === label),
  );
  const columns = all.filter((column) => ![stable, branch, branch && nodes].includes(column));
  const varied = variedAmong(columns);
  // Parameters come first.
  const split = columns.findLastIndex((column) => varied.includes(column)) + 1;
  const pick = (k: number, part: Column[]): Record<string, number> =>
    Object.fromEntries(part.map((column) => [column.name, column.values[k]]));
  const rows = all[0].values.map((_, k): Row => ({
    parameters: pick(k, columns.slice(0, split)),
    outputs: pick(k, columns.slice(split)),
    columns: {
      ...pick(k, branch ? [branch, ...(nodes ? [nodes] : [])] : []),
      ...(stable && { stable: Number.isNaN(stable.values[k]) ? null : stable.values[k] !== 0 }),
    },
  }));
  const names = varied.map((column) => column.name);
  if (!branch) return familyOnGrid(name, names, rows, preferredX);
  const tracks = tracksAlong("", [branch.name], rows).map((track) => {
    const count = track.rows[0].columns?.nodes;
    const label = typeof count === "number" ? hairLabel(Number.isNaN(count) ? null : count) : track.label;
    return {
      ...track,
      label,
      rows: track.rows.map((row) => ({ ...row, columns: stable && { stable: row.columns?.stable ?? null } })),
    };
  });
  return { name, varied: names.slice(0, 1), tracks };
}
