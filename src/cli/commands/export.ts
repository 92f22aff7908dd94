import { pointTable, profileTable } from "../../results/csv.js";
import { load } from "../../results/saved/saved.js";
import { exportFit, type Language } from "../../results/exports/export-fit.js";
import { plainName } from "../../../contract/greek.js";
import { optionalNumber } from "../options.js";
import { deliver } from "../terminal.js";

type Flags = { language?: Language } & Partial<
  Record<"against" | "to" | "samples" | "angles" | "out", string>
>;

export async function run(path: string, flags: Flags): Promise<void> {
  const result = await load(path);
  const { out, language = "javascript", against } = flags;
  if (result.kind === "fit")
    return deliver(out, await exportFit(result, language, { isCommonJs: out?.endsWith(".cjs") }));
  if (result.kind !== "solution") return deliver(out, pointTable(result.points));
  const [to, samples, angles] = (["to", "samples", "angles"] as const).map((flag) =>
    optionalNumber(flags[flag], `--${flag}`),
  );
  deliver(out, profileTable(result, { against: against && plainName(against), to, samples, angles }));
}
