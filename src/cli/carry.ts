/** Reads `--carry STUDY:NAME=VALUE,…`. */
import { InputError, printable } from "../../contract/input-error.js";
import type { ColumnRequest } from "../studies/columns/columns.js";
import { numberIn } from "./options.js";

function numberOrWord(text: string): number | string {
  try {
    return numberIn(text, "--carry");
  } catch {
    return text;
  }
}

export const columnRequestsOf = (texts: string[] = []): ColumnRequest[] =>
  texts.map((text) => {
    const [, study, list = ""] = /^\s*([\w-]+)\s*(?::(.*))?$/s.exec(text) ?? [];
    const settings = list.trim()
      ? list.split(",").map((item) => item.split("=").map((part) => part.trim()))
      : [];
    const names = new Set(["study", ...settings.map(([name]) => name)]);
    if (
      !study ||
      names.size <= settings.length ||
      settings.some((parts) => parts.length !== 2 || parts.includes(""))
    )
      throw new InputError(
        `--carry ${printable(text)} is not of the form that --carry takes`,
        "Write it like --carry mode:l=2,parity=polar or --carry shadow:inclination=60, with each setting once.",
      );
    return { study, ...Object.fromEntries(settings.map(([name, value]) => [name, numberOrWord(value)])) };
  });
