import Papa from "papaparse";
import { InputError, printable } from "../../../contract/input-error.js";
import { DIAGNOSTICS } from "../csv.js";
import type { Family } from "./family-figure.js";

const MISSING = /^(|nan|n\/?a|#n\/a|null)$/i;

const numberIn = (cell: string): number =>
  MISSING.test(cell) ? NaN : Number(cell.replace(",", ".").replace("−", "-"));

/** The columns of numbers, without the diagnostics. Whatever stands above the header is skipped. */
function columnsIn(path: string, text: string): { header: string[]; columns: number[][] } {
  const lines = text.split("\n");
  const start = lines.findIndex((line) => /\bconverged\b/i.test(line));
  const { data } = Papa.parse<string[]>(lines.slice(start).join("\n").trimEnd(), {
    skipEmptyLines: "greedy",
  });
  const [names = [], ...rows] = data.map((row) => row.map((cell) => cell.trim()));
  const isDiagnostic = (name: string): boolean =>
    DIAGNOSTICS.some((known) => known.toLowerCase() === name.replace(/\W|_/g, "").toLowerCase());
  const kept = [...names.keys()].filter((i) => names[i] !== "" && !isDiagnostic(names[i]));
  if (start < 0 || kept.length === 0 || !names.some(isDiagnostic))
    throw new InputError(
      `${printable(path)} is not a result that bhforge saved`,
      "Save one with --out FILE.json, or a sweep with --out FILE.csv.",
    );
  const cellAt = (row: string[], k: number, i: number): number => {
    if (row.length === names.length && (MISSING.test(row[i]) || Number.isFinite(numberIn(row[i]))))
      return numberIn(row[i]);
    const fault =
      row.length === names.length
        ? `has "${row[i].slice(0, 40)}" for ${names[i]}, which is no number`
        : `has ${row.length} of ${names.length} cells`;
    throw new InputError(printable(`${path} is damaged: row ${k + 1} below the header ${fault}`));
  };
  return {
    header: kept.map((i) => names[i]),
    columns: kept.map((i) => rows.map((row, k) => cellAt(row, k, i))),
  };
}

/** A sweep's CSV, also as a spreadsheet has saved it again. Its first columns that change are taken for the parameters. */
export function familyFromCsv(path: string, name: string, text: string): Family {
  const { header, columns } = columnsIn(path, text);
  const [width, rows] = [header.length, columns[0]];
  const counts = columns.map((column) => new Set(column).size);
  // Parameters come first, and the numbers of values of the varied ones multiply to the number of rows.
  const varied: number[] = [];
  for (let i = 0, combinations = 1; i < width && combinations < rows.length; i++) {
    if (counts[i] > 1) varied.push(i);
    combinations *= counts[i];
  }
  const last = varied.at(-1) ?? 0;
  const pick = (k: number, from: number, to: number): Record<string, number> =>
    Object.fromEntries(header.slice(from, to).map((key, i) => [key, columns[from + i][k]]));
  const points = rows.map((_, k) => ({
    parameters: pick(k, 0, last + 1),
    outputs: pick(k, last + 1, width),
  }));
  return { name, varied: (varied.length > 0 ? varied : [0]).map((i) => header[i]), points, events: [] };
}
