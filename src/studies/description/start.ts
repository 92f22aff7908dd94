/** What there is to restart from in a result. */
import { plainName } from "../../../contract/greek.js";
import { InputError } from "../../../contract/input-error.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Series } from "../series/result.js";
import type { StartOptions } from "../solve/restart.js";

type Start = NonNullable<StartOptions["restart"]>;
type Values = Pick<StartOptions, "set">;

/** The sum of a series at the value that `set` gives to its parameter. */
function sumAt(series: Series, { set = {} }: Values): Solution {
  const value = Object.entries(set).find(([name]) => plainName(name) === series.parameter)?.[1];
  if (value !== undefined) return series.at(value);
  throw new InputError(
    `a series is a solution only at a value of ${series.parameter}`,
    `Add --set ${series.parameter}=VALUE.`,
  );
}

/** `place` names the result in a message. */
export function startIn(place: string, result: unknown, options: Values): Start {
  const { kind, solution } = result as { kind?: string; solution?: Partial<Solution> };
  if (kind === "solution" || kind === "branch" || kind === "branches") return result as Start;
  if (kind === "series") return sumAt(result as Series, options);
  if (solution?.kind === "solution") return solution as Solution;
  throw new InputError(
    `${place} holds ${kind ? `a ${kind}` : "no result"}, and a solution or a branch is needed here`,
  );
}
