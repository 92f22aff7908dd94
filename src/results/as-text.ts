/** What `export` writes for each kind of result: a table as CSV, or a model as code. */
import { plainName } from "../../contract/greek.js";
import { InputError } from "../../contract/input-error.js";
import { warn } from "../../contract/warnings.js";
import type { Host } from "../core/theory.js";
import { studyOf } from "../studies/description/all.js";
import type { Description } from "../studies/description/description.js";
import { profileTable, type ProfileOptions } from "./csv.js";
import { fitAsCode, type Language } from "./exports/export-fit.js";
import { csvOf } from "./findings.js";
import type { Result } from "./saved/document.js";

export interface TextOptions extends ProfileOptions {
  language?: Language;
  isCommonJs?: boolean;
}

export async function asText(host: Host, result: Result, options: TextOptions = {}): Promise<string> {
  const { language = "javascript", isCommonJs, against, ...profile } = options;
  if (options.language !== undefined && result.kind !== "fit")
    throw new InputError("only a fit can be exported as code", "Every other result is exported as CSV.");
  if (result.kind === "series" && [against, ...Object.values(profile)].some((value) => value !== undefined))
    throw new InputError(
      "a series has profiles only at a value of its parameter",
      `Add --at with a value of ${result.parameter}.`,
    );
  const idle = Object.entries({ against, ...profile }).find(([, value]) => value !== undefined);
  if (idle && result.kind !== "solution")
    warn(`--${idle[0]} is for the profiles of a solution, and changes nothing here`);
  if (
    result.kind === "solution" &&
    profile.angles !== undefined &&
    result.theory.kernel.coordinates.length < 2
  )
    warn("--angles is for a rotating solution, and changes nothing here");
  if (result.kind === "solution")
    return profileTable(result, { ...profile, against: against && plainName(against) });
  if (result.kind === "fit") return fitAsCode(host, result, language, { isCommonJs });
  return csvOf(studyOf(result.kind) as Description, result);
}
