import { pointTable, profileTable } from "../../results/csv.js";
import { load } from "../../hosts/node/saved-files.js";
import { exportFit } from "../../hosts/node/export-fit.js";
import type { Language } from "../../results/exports/export-fit.js";
import { edgeTable } from "../../results/images/tables.js";
import { plainName } from "../../../contract/greek.js";
import { InputError, printable } from "../../../contract/input-error.js";
import type { Result } from "../../results/saved/document.js";
import { coefficientTable } from "../../results/series-table.js";
import { optionalNumber } from "../options.js";
import { deliver, warn } from "../terminal.js";

type Flags = { language?: Language } & Partial<
  Record<"at" | "against" | "to" | "samples" | "angles" | "out", string>
>;

function summedIfAsked(result: Result, at?: number): Result {
  if (at === undefined) return result;
  if (result.kind !== "series")
    throw new InputError("--at is the value at which a series is summed, and this is no series");
  const sum = result.at(at);
  for (const note of sum.notes) warn(`note: ${printable(note)}`);
  return sum;
}

export async function run(path: string, flags: Flags): Promise<void> {
  const result = summedIfAsked(await load(path), optionalNumber(flags.at, "--at"));
  const { out, language = "javascript", against } = flags;
  if (result.kind === "shadow") return deliver(out, edgeTable(result));
  if (result.kind === "fit")
    return deliver(out, await exportFit(result, language, { isCommonJs: out?.endsWith(".cjs") }));
  if (result.kind === "series") return deliver(out, coefficientTable(result));
  if (result.kind !== "solution") return deliver(out, pointTable(result.points));
  const [to, samples, angles] = (["to", "samples", "angles"] as const).map((flag) =>
    optionalNumber(flags[flag], `--${flag}`),
  );
  deliver(out, profileTable(result, { against: against && plainName(against), to, samples, angles }));
}
