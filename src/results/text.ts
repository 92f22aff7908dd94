/** Tables and results as text, for a terminal. */
import { printable } from "../../contract/input-error.js";
import type { View } from "../studies/description/description.js";
import { supportedDigits } from "./digits.js";

export function table(rows: string[][], indent = "  "): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  const line = (row: string[]): string => row.map((cell, i) => printable(cell).padEnd(widths[i])).join("  ");
  return rows.map((row) => `${indent}${line(row).trimEnd()}\n`).join("");
}

/** With the decimal points in line. `units` has the natural size of each value, where that is not 1. */
export function valueRows(
  values: Record<string, number | null>,
  errorEstimate: number,
  units: Record<string, number> = {},
): string[][] {
  const unitOf = (name: string): number => (Object.hasOwn(units, name) ? units[name] : 1);
  const names = Object.keys(values);
  const texts = names.map((name) => supportedDigits(values[name], errorEstimate, unitOf(name)));
  const whole = (text: string): number => text.split(/[.e]/)[0].length;
  const widest = Math.max(...texts.map(whole));
  return names.map((name, i) => [name, " ".repeat(widest - whole(texts[i])) + texts[i]]);
}

export const settingsLine = (values: Record<string, number>): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join(", ");

export const headingOf = (
  { name, spacetime }: { name: string; spacetime: string | null },
  settings: Record<string, number>,
): string => [printable(name), spacetime, settingsLine(settings)].filter(Boolean).join(", ");

export function textOf({ heading, tables, remarks, verdict }: View): string {
  const lines = (...texts: (string | undefined)[]): string =>
    texts.flatMap((text) => (text ? `${printable(text)}\n` : [])).join("");
  // A table that is all there is needs no indent, and a script may look at the start of its lines.
  const indent = heading || tables.length > 1 || tables[0]?.caption ? "  " : "";
  const blocks = tables.map(
    ({ caption, header, rows }) => lines(caption) + table(header ? [header, ...rows] : rows, indent),
  );
  return [lines(heading), ...blocks, lines(...remarks, verdict?.text)].filter(Boolean).join("\n");
}
