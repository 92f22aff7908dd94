/** A table that bhforge wrote, also as a spreadsheet has saved it again, with columns added, moved or cut. */
import Papa from "papaparse";
import { InputError, printable } from "../../../contract/input-error.js";
import { DIAGNOSTICS } from "../csv.js";
import { isMissing, isNumber, marksIn, valuesOf } from "./csv-cells.js";
import { isVerdict } from "./family.js";

export interface Column {
  name: string;
  values: number[];
}

/** Titles and remarks above the header are looked past, for so many lines. */
const MOST_LINES_ABOVE = 50;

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
  const lines = text.split("\n").filter((line) => !/^\s*(#(?![,;\t])|```)/.test(line));
  const parse = (part: string[], delimiter: string): string[][] =>
    Papa.parse<string[]>(part.join("\n"), { delimiter, skipEmptyLines: "greedy" }).data.map((row) =>
      row.map((cell) => cell.trim()),
    );
  for (let start = 0; start < Math.min(lines.length, MOST_LINES_ABOVE); start++) {
    // The names, perhaps their units and an empty line, and the first row.
    const top = lines.slice(start, start + 4);
    const delimiter = [...",;\t|"].find((candidate) => underHeader(parse(top, candidate)));
    if (delimiter) return underHeader(parse(lines.slice(start), delimiter));
  }
  return undefined;
}

const diagnosticIn = (name: string): string | undefined =>
  DIAGNOSTICS.find((known) => known.toLowerCase() === name.replace(/\W|_/g, "").toLowerCase());

/** The columns of numbers, apart from the diagnostics. One that holds mostly words is a remark. */
export function columnsIn(
  path: string,
  text: string,
): { columns: Column[]; converged?: number[]; errorEstimate?: number[] } {
  const [names = [], ...rows] = cellsIn(text) ?? [];
  const cellsAt = (i: number): string[] => rows.map((row) => row[i] ?? "");
  const holdsNumbers = (i: number): boolean => {
    const filled = cellsAt(i).filter((cell) => !isMissing(cell));
    if (filled.length === 0) return names[i] !== "notes";
    return isVerdict(names[i]) || 2 * filled.filter(isNumber).length >= filled.length;
  };
  const kept = [...names.keys()].filter((i) => names[i] !== "" && !diagnosticIn(names[i]) && holdsNumbers(i));
  if (kept.length < 2)
    throw new InputError(
      `${printable(path)} is not a result that bhforge saved, nor a table with a header and two columns of numbers`,
      "Save one with --out FILE.json, or a sweep with --out FILE.csv.",
    );
  const needed = names.findLastIndex((name, i) => diagnosticIn(name) || kept.includes(i)) + 1;
  const marks = names.map((name, i) => (kept.includes(i) || diagnosticIn(name) ? marksIn(cellsAt(i)) : []));
  const usualMarks = [...new Set(marks.flat())];
  const valuesAt = (i: number): number[] =>
    rows.map((row, k) => {
      const refusal = (state: string, fault: string, hint?: string): InputError =>
        new InputError(printable(`${path} is ${state}: row ${k + 1} below the header has ${fault}`), hint);
      if (row.length < needed || row.slice(names.length).some(Boolean))
        throw refusal("damaged", `${row.length} of ${names.length} cells`);
      const values = valuesOf(row[i], marks[i].length > 0 ? marks[i] : usualMarks);
      if (values.length === 1) return values[0];
      const cell = `"${row[i].slice(0, 40)}" for ${names[i]}`;
      if (values.length > 1)
        throw refusal(
          "ambiguous",
          `${cell}, which is ${values.join(" or ")}`,
          "Save it with a decimal point, and no separator of thousands.",
        );
      const isTruth = isVerdict(names[i]) || diagnosticIn(names[i]) === "converged";
      throw refusal("damaged", `${cell}, which is ${isTruth ? "neither true nor false" : "no number"}`);
    });
  const [converged, errorEstimate] = ["converged", "errorEstimate"]
    .map((wanted) => names.findIndex((name) => diagnosticIn(name) === wanted))
    .map((i) => (i < 0 ? undefined : valuesAt(i)));
  return { columns: kept.map((i) => ({ name: names[i], values: valuesAt(i) })), converged, errorEstimate };
}
