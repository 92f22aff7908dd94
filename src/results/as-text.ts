/** What `export` writes for each kind of result: a table as CSV, or a model as code. */
import { plainName } from "../../contract/greek.js";
import { InputError } from "../../contract/input-error.js";
import type { Host } from "../core/host.js";
import { branchTable, pointTable, profileTable, type ProfileOptions } from "./csv.js";
import { fitAsCode, type Language } from "./exports/export-fit.js";
import { edgeTable } from "./images/tables.js";
import { modesCsv } from "./modes-table.js";
import type { Result } from "./saved/document.js";
import { coefficientTable } from "./series-table.js";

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
  switch (result.kind) {
    case "solution":
      return profileTable(result, { ...profile, against: against && plainName(against) });
    case "fit":
      return fitAsCode(host, result, language, { isCommonJs });
    case "series":
      return coefficientTable(result);
    case "modes":
      return modesCsv(result);
    case "shadow":
      return edgeTable(result);
    case "branch":
    case "branches":
      return branchTable(result);
    case "sweep":
      return pointTable(result.points);
  }
}
