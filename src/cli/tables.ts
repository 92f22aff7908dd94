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

/** With the decimal points in line. `units` has the natural size of each value, where that is not 1. */
export function valueTable(
  values: [string, number | null][],
  errorEstimate: number,
  units: Record<string, number> = {},
): string {
  const unitOf = (name: string): number => (Object.hasOwn(units, name) ? units[name] : 1);
  const texts = values.map(([name, value]) => supportedDigits(value, errorEstimate, unitOf(name)));
  const whole = (text: string): number => text.split(/[.e]/)[0].length;
  const widest = Math.max(...texts.map(whole));
  return table(values.map(([name], i) => [name, " ".repeat(widest - whole(texts[i])) + texts[i]]));
}

export const settingsLine = (values: [string, number][]): string =>
  values.map(([name, value]) => `${name} = ${value}`).join(", ");
