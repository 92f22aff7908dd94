/** The result of any study that describes a chart of its rows, in the form from which sweeps are drawn. */
import { InputError } from "../../../contract/input-error.js";
import type { Description, Found } from "../../studies/description/description.js";
import { tableOf } from "../findings.js";
import type { Family, Track } from "./family.js";
import { titleOf } from "./labels.js";

export function rowsFamily({ name, findings, chart }: Description, result: Found): Family {
  if (!findings || !chart)
    throw new InputError(`the result of ${name} has no figure`, "Save it as .json, or its table as .csv.");
  const { names, rows } = tableOf(findings, result);
  const { x, y, by = [] } = chart;
  const tracks = new Map<string, Track>();
  for (const cells of rows) {
    const cellOf = (key: string): unknown => cells[names.indexOf(key)];
    const numbers = (keys: string[]): Record<string, number> =>
      Object.fromEntries(keys.map((key) => [key, Number(cellOf(key) ?? NaN)]));
    const label = by
      .map((key) => (typeof cellOf(key) === "string" ? cellOf(key) : titleOf("", numbers([key])).slice(2)))
      .filter(Boolean)
      .join(", ");
    const track = tracks.get(label) ?? { label, rows: [], events: [] };
    tracks.set(label, track);
    track.rows.push({
      errorEstimate: cellOf("errorEstimate") as number | undefined,
      parameters: { ...result.solution.parameters, ...numbers([x, ...by]) },
      outputs: {
        ...result.solution.outputs,
        ...numbers(names.filter((key) => key !== x && !by.includes(key))),
      },
      columns: names.includes("stable") ? { stable: cellOf("stable") as boolean | null } : undefined,
    });
  }
  const usualY = y.filter((key) => names.includes(key));
  return { name: result.theory.name, varied: [x, ...by], usualY, tracks: [...tracks.values()] };
}
