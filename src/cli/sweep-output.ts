/** Where a sweep goes, whether it was just solved or merged from shards. */
import { printable } from "../../contract/input-error.js";
import type { Sweep } from "../studies/sweeps/sweep.js";
import { pointTable } from "../results/csv.js";
import { serialised } from "../results/saved/document.js";
import { writeAtomically } from "../hosts/node/write.js";
import { NoSolution } from "../core/no-solution.js";
import { settingsLine } from "../results/text.js";
import { print, warn } from "./terminal.js";

export function writeSweep(result: Sweep, { out, json }: { out?: string; json?: boolean }): void {
  const isJson =
    result.shard !== null ||
    (out !== undefined && /\.json$/i.test(out)) ||
    (json && !/\.csv$/i.test(out ?? ""));
  const text = isJson ? serialised(result) : pointTable(result.points);
  if (out === undefined) return print(text);
  writeAtomically(out, text);
  const count = result.points.length;
  warn(`wrote ${count} ${count === 1 ? "point" : "points"} to ${printable(out)}`);
  if (result.shard && /\.csv$/i.test(out))
    warn("note: a shard is JSON whatever its name, and `bhforge merge` makes the CSV");
  if (json) print(isJson ? text : serialised(result));
}

const placeOf = ({ vary }: Sweep, parameters: Record<string, number | null>): string =>
  settingsLine(Object.fromEntries(vary.map(({ name }) => [name, parameters[name] ?? NaN])));

/** More would scroll the result away; the table and the JSON have them all. */
const MOST_NOTES_SHOWN = 5;

function showNotes(result: Sweep): void {
  const byNote = new Map<string, Sweep["points"]>();
  for (const point of result.points)
    for (const note of point.converged ? point.notes : []) {
      if (!byNote.has(note)) byNote.set(note, []);
      byNote.get(note)?.push(point);
    }
  const notes = [...byNote].map(([note, [first, ...others]]) => {
    const more = others.length > 0 ? ` and ${others.length} more of the points` : "";
    return `note: at ${placeOf(result, first.parameters)}${more}, ${note}`;
  });
  for (const note of notes.slice(0, MOST_NOTES_SHOWN)) warn(printable(note));
  if (notes.length > MOST_NOTES_SHOWN)
    warn(`and ${notes.length - MOST_NOTES_SHOWN} more notes, each with its point`);
}

/** Shows the points' notes, and fails if a point has no solution. A shard leaves that to `merge`, which must still run. */
export function conclude(result: Sweep): void {
  showNotes(result);
  const { points } = result;
  const failures = points.filter((point) => !point.converged);
  if (failures.length === 0) return;
  const [{ parameters, reason }] = failures;
  const place = placeOf(result, parameters);
  const account = printable(
    `${failures.length} of ${points.length} points are marked as not converged. At ${place}, ${reason}`,
  );
  if (result.shard) warn(`note: ${account}`);
  else throw new NoSolution("diverged", account);
}
