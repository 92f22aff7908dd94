/** What a spacetime's files declare of themselves, so that the runtime need assume nothing. */
import { unknownName } from "../../../contract/input-error.js";
import type { Roles } from "../../../contract/kernel.js";
import { only, type Name, type Statement } from "../../syntax/ast.js";
import type { Theory } from "../../syntax/theory.js";
import type { Setting } from "./setting.js";

const REPORTED_KINDS = ["output", "profile", "unknown", "parameter", "size"];

/** The name under which something that these statements declare is reported. */
export function reportedName({ name, span }: Name, statements: Statement[], { publicName }: Setting): string {
  const reported = statements.flatMap((s) =>
    REPORTED_KINDS.includes(s.kind) && "name" in s && "value" in s ? { kind: s.kind, name: s.name.name } : [],
  );
  const kind = reported.find((other) => other.name === name)?.kind;
  if (kind) return kind === "output" || kind === "unknown" ? publicName(name, kind) : name;
  const known = reported.map((other) => other.name);
  throw unknownName("output, profile, unknown or parameter", name, known, span);
}

export const rolesIn = (statements: Statement[], setting: Setting): Roles =>
  Object.fromEntries(
    only(statements, "role").map(({ role, name }) => [role, reportedName(name, statements, setting)]),
  );

export function describeSpacetime(
  statements: Statement[],
  setting: Setting,
): Pick<Theory, "ends" | "positive" | "favourites" | "roles" | "reducesTo" | "legend"> {
  const listedBy = (kind: "ends" | "positive" | "favourites"): Name[] =>
    only(statements, kind).flatMap(({ names }) => names);
  return {
    ends: listedBy("ends").map(({ name }) => name),
    positive: listedBy("positive").map((name) => reportedName(name, statements, setting)),
    favourites: listedBy("favourites").map(({ name }) => name),
    roles: rolesIn(statements, setting),
    reducesTo: only(statements, "reduces")[0]?.name.name ?? null,
    legend: only(statements, "legend")[0]?.text ?? null,
  };
}
