/** Where a sweep goes, whether it was just solved or merged from shards. */
import { printable } from "../../contract/input-error.js";
import type { Sweep } from "../studies/sweeps/sweep.js";
import { pointTable } from "../results/csv.js";
import { serialised } from "../results/saved/document.js";
import { writeAtomically } from "../hosts/node/write.js";
import { NoSolution } from "../core/no-solution.js";
import { settingsLine } from "./tables.js";
import { print, warn } from "./terminal.js";

export function writeSweep(result: Sweep, { out, json }: { out?: string; json?: boolean }): void {
  const isJson =
    result.shard !== null ||
    (out !== undefined && /\.json$/i.test(out)) ||
    (json && !/\.csv$/i.test(out ?? ""));
  const text = isJson ? serialised(result) : pointTable(result.points);
  if (out === undefined) return print(text);
  writeAtomically(out, text);
  warn(`wrote ${result.points.length} points to ${printable(out)}`);
  if (json) print(isJson ? text : serialised(result));
}

export function requireAllSolved({ points, vary }: Sweep): void {
  const failures = points.filter((point) => !point.converged);
  if (failures.length === 0) return;
  const [{ parameters, reason }] = failures;
  const place = settingsLine(vary.map(({ name }) => [name, parameters[name]]));
  throw new NoSolution(
    "diverged",
    printable(
      `${failures.length} of ${points.length} points are marked as not converged. At ${place}, ${reason}`,
    ),
  );
}
