/** The shapes of requests. Only types are checked here: each study refuses bad values itself, in its own words. */
import * as v from "valibot";
import { InputError, printable, unknownName } from "../../../contract/input-error.js";
import { finite, named } from "../../results/saved/schemas.js";

export const number = v.optional(finite);
export const text = v.optional(v.string());
export const flag = v.optional(v.boolean());
export const saved = v.string("a saved result, as text, is needed");

const values = v.optional(named(finite, "a table of names and finite numbers is needed"));
const range = { from: finite, to: finite };

export const theory = {
  theory: v.union(
    [v.string(), v.strictObject({ source: v.string(), name: text })],
    "a name, a path, or { source, name } is needed",
  ),
  spacetime: text,
};

export const solving = {
  ...theory,
  set: values,
  fix: values,
  free: v.optional(v.array(v.string())),
  tol: number,
  // A request's own `method` names the study.
  discretisation: text,
  points: number,
  order: number,
  linearSolver: text,
  nodes: number,
  restart: v.optional(saved),
};

/** For a study of one solution, which is given or else solved for. */
export const observing = { ...solving, theory: v.optional(theory.theory), solution: v.optional(saved) };

export const ranges = named(v.object(range), "each parameter needs { from, to }");
export const grids = named(
  v.union([v.array(finite), v.object({ ...range, count: finite })]),
  "each parameter needs { from, to, count } or a list of finite numbers",
);
export const multipoles = v.optional(v.union([finite, v.string(), v.object(range)]));
export const carry = v.optional(
  v.array(named(v.union([finite, v.string()]), "settings are numbers or texts")),
);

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
