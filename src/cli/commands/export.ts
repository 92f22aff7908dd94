import { host } from "../../hosts/node/host.js";
import { asText } from "../../results/as-text.js";
import { load } from "../../hosts/node/saved-files.js";
import { languageOfFile, type Language } from "../../results/exports/languages.js";
import { InputError, printable } from "../../../contract/input-error.js";
import type { Result } from "../../results/saved/document.js";
import { noteIfFigureName } from "../figure-name.js";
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
  const { out, language = languageOfFile(out), against } = flags;
  const [to, samples, angles] = (["to", "samples", "angles"] as const).map((flag) =>
    optionalNumber(flags[flag], `--${flag}`),
  );
  noteIfFigureName(out);
  const [held, misleading] = result.kind === "fit" ? ["code", /\.(json|csv)$/i] : ["CSV", /\.json$/i];
  if (out !== undefined && misleading.test(out))
    warn(`note: ${printable(out)} will hold ${held}, whatever its name`);
  const isCommonJs = out?.endsWith(".cjs");
  deliver(out, await asText(host, result, { language, isCommonJs, against, to, samples, angles }));
}
