/** The shapes of the requests that are no study. */
import * as v from "valibot";
import { InputError, printable, unknownName } from "../../../contract/input-error.js";
import { finite } from "../../results/saved/schemas.js";

export const number = v.optional(finite);
export const text = v.optional(v.string());
export const flag = v.optional(v.boolean());
export const saved = v.string("a saved result, as text, is needed");

export type Parsed<Entries extends v.ObjectEntries> = v.InferOutput<v.ObjectSchema<Entries, undefined>>;

export function parsed<Entries extends v.ObjectEntries>(entries: Entries, given: object): Parsed<Entries> {
  const stranger = Object.keys(given).find((key) => !Object.hasOwn(entries, key));
  if (stranger !== undefined) throw unknownName("option", stranger, Object.keys(entries));
  const { success, output, issues } = v.safeParse(v.object(entries), given, { abortEarly: true });
  if (success) return output;
  const [issue] = issues;
  const fault = issue.input === undefined ? "it is missing" : issue.message.slice(0, 200);
  throw new InputError(printable(`${v.getDotPath(issue)}: ${fault}`));
}
