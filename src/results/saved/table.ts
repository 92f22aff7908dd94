/** Every kind of result that can be saved. */
import { STUDIES, type StudyName } from "../../studies/description/all.js";
import type { Found } from "../../studies/description/description.js";
import type { Modes } from "../../studies/modes/result.js";
import { branch, branches } from "./kinds/branch.js";
import { fit } from "./kinds/fit.js";
import { foundCodec } from "./kinds/found.js";
import { series } from "./kinds/series.js";
import { shadow } from "./kinds/shadow.js";
import { solution } from "./kinds/solution.js";
import { sweep } from "./kinds/sweep.js";

/** Those that are more than a solution and its findings, by their `kind`. */
const OWN_CODECS = { solution, sweep, branch, branches, fit, series, shadow };

export const CODECS: Record<string, unknown> = {
  ...OWN_CODECS,
  ...Object.fromEntries(
    STUDIES.flatMap((study) => (study.findings ? [[study.name, foundCodec(study)]] : [])),
  ),
};

type ResultOf<C extends { encode?: unknown }> =
  NonNullable<C["encode"]> extends (result: infer R) => unknown ? R : never;
type Codecs = typeof OWN_CODECS;
type Typed = { [Kind in keyof Codecs]: ResultOf<Codecs[Kind]> }[keyof Codecs] | Modes;

/** A result that only its study's description knows. */
export type Described = Found<Exclude<StudyName, Typed["kind"]>>;
export type Result = Typed | Described;
