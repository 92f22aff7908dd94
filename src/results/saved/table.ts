/** Every kind of result that can be saved. */
import { branch, branches } from "./kinds/branch.js";
import { fit } from "./kinds/fit.js";
import { modes } from "./kinds/modes.js";
import { series } from "./kinds/series.js";
import { shadow } from "./kinds/shadow.js";
import { solution } from "./kinds/solution.js";
import { sweep } from "./kinds/sweep.js";

export const CODECS = {
  // By the `kind` of their results.
  solution,
  sweep,
  branch,
  branches,
  fit,
  modes,
  series,
  shadow,
};

type ResultOf<C extends { encode?: unknown }> =
  NonNullable<C["encode"]> extends (result: infer R) => unknown ? R : never;
type Codecs = typeof CODECS;
export type Result = { [Kind in keyof Codecs]: ResultOf<Codecs[Kind]> }[keyof Codecs];
