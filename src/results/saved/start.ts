/** What there is to restart from in a saved result. */
import { plainName } from "../../../contract/greek.js";
import { InputError } from "../../../contract/input-error.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Branch, Branches } from "../../studies/continuation/result.js";
import type { Series } from "../../studies/series/result.js";
import { ofKind } from "./document.js";
import type { Result } from "./table.js";

type Values = { set?: Record<string, number> };

/** The sum of a series at the value that `set` gives to its parameter. */
export function sumAt(series: Series, { set = {} }: Values): Solution {
  const value = Object.entries(set).find(([name]) => plainName(name) === series.parameter)?.[1];
  if (value !== undefined) return series.at(value);
  throw new InputError(
    `a series is a solution only at a value of ${series.parameter}`,
    `Add --set ${series.parameter}=VALUE.`,
  );
}

/** `place` names the result in a message. */
export function startIn(place: string, result: Result, options: Values): Solution | Branch | Branches {
  if (result.kind === "series") return sumAt(result, options);
  if ("solution" in result && "kind" in result.solution) return result.solution as Solution;
  return ofKind(place, result, ["solution", "branch", "branches"]);
}
