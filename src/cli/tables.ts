import { printable } from "../../contract/input-error.js";
import { supportedDigits } from "../results/digits.js";

export function table(rows: string[][], indent = "  "): string {
  const widths = rows.reduce<number[]>(
    (most, row) =>
      Array.from({ length: Math.max(most.length, row.length) }, (_, i) =>
        Math.max(most[i] ?? 0, row[i]?.length ?? 0),
      ),
    [],
  );
  return rows
    .map(
      (row) =>
        `${indent}${row
          .map((cell, i) => printable(cell).padEnd(widths[i]))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

/** With the decimal points in line. */
export function valueTable(values: [string, number | null][], errorEstimate: number): string {
  const texts = values.map(([, value]) => supportedDigits(value, errorEstimate));
  const whole = (text: string): number => text.split(".")[0].length;
  const widest = Math.max(...texts.map(whole));
  return table(values.map(([name], i) => [name, " ".repeat(widest - whole(texts[i])) + texts[i]]));
}

export const settingsLine = (values: [string, number][]): string =>
  values.map(([name, value]) => `${name} = ${value}`).join(", ");
