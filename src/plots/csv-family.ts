import Papa from "papaparse";
import { InputError, printable } from "../../contract/input-error.js";
import type { Family } from "./family-figure.js";

/** A sweep's CSV, also as a spreadsheet has saved it again. Its first column that changes is taken for the parameter. */
export function familyFromCsv(path: string, name: string, text: string): Family {
  const { data, errors } = Papa.parse<string[]>(text.trim(), { skipEmptyLines: "greedy" });
  const [header = [], ...rows] = data.map((row) => row.map((cell) => cell.trim()));
  const width = header.indexOf("converged");
  if (width < 1)
    throw new InputError(
      `${printable(path)} is not a result that bhforge saved`,
      "Save one with --out FILE.json.",
    );
  const numberIn = (cell: string): number => (cell === "" ? NaN : Number(cell.replace(",", ".")));
  const isSound = (row: string[]): boolean =>
    row.length === header.length &&
    row.slice(0, width).every((cell) => cell === "" || Number.isFinite(numberIn(cell)));
  const broken = errors[0]?.row ?? rows.findIndex((row) => !isSound(row)) + 1;
  if (broken > 0)
    throw new InputError(
      `${printable(path)} is damaged: row ${broken + 1} is not a row of ${header.length} values`,
    );

  const columns = header.slice(0, width).map((_, i) => rows.map((row) => numberIn(row[i])));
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
