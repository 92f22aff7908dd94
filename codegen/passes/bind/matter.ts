/** Gives each scalar and vector its own copy of the template that the spacetime has for its kind. */
import { InputError } from "../../../contract/input-error.js";
import {
  only,
  type MatterKind,
  type Name,
  type Node,
  type Statement,
  type StatementOf,
} from "../../syntax/ast.js";
import { Scope, signatureOf } from "../../syntax/scope.js";
import type { Matter, Theory } from "../../syntax/theory.js";
import type { Gathered } from "../gather.js";
import { declareAll } from "./declare.js";
import type { Setting } from "./setting.js";
import { rolesIn } from "./describe-spacetime.js";

/** What a template calls its field. Its other fields and shapes begin with this word. */
const MATTER = "matter";

/** The scalars come first, as they do among a kernel's fields. */
function declaredMatter(statements: Statement[]): (Omit<Matter, "scope"> & { template: MatterKind })[] {
  const scalars = only(statements, "scalar").flatMap(({ names, isOdd }) =>
    names.map(
      (name) =>
        ({
          kind: "scalar",
          name,
          parity: isOdd ? "odd" : "even",
          template: isOdd ? "odd scalar" : "scalar",
        }) as const,
    ),
  );
  const vectors = only(statements, "vector").map(
    ({ name }) => ({ kind: "vector", name, parity: "even", template: "vector" }) as const,
  );
  return [...scalars, ...vectors];
}

export function bringMatter(
  theory: Theory,
  { statements, files }: Gathered,
  templates: StatementOf<"use">[],
  spacetime: Setting,
  usersScope: Scope,
): void {
  const declared = declaredMatter(statements);
  const evenScalars = declared.filter(({ template }) => template === "scalar").map(({ name }) => name);
  const asymptotes = asymptotesOf(statements, evenScalars);
  for (const { kind, name, parity, template } of declared) {
    const file = templates.find(({ forEach }) => forEach === template)?.name;
    if (!file) {
      const hint = `Its file would need a line: use FILE for each ${template}`;
      throw new InputError(
        `the ${theory.spacetime} spacetime has no ansatz for this ${template}`,
        hint,
        name.span,
      );
    }
    const scope = new Scope(theory.library);
    const node = asymptotes.get(name.name) ?? { kind: "number", value: 0, span: name.span };
    scope.define({
      kind: "definition",
      name: "asymptote",
      indices: [],
      isInternal: true,
      node,
      scope: usersScope,
    });

    const isOneOfSeveral = declared.some((other) => other.kind === kind && other.name !== name);
    const publicName: Setting["publicName"] = (own, statement) =>
      statement === "output" && isOneOfSeveral ? `${own}_${name.name}` : own.replace(MATTER, name.name);
    const setting: Setting = { ...spacetime, scope, role: kind, parity, publicName };
    const body = files.library(file.name, file.span);
    const first = theory.fields.length;
    declareAll(body, theory, setting);
    theory.fields[first].roles = rolesIn(body, setting);
    theory.matter.push({ kind, name, scope, parity });
    exposeMatter({ kind, name, scope, parity }, publicName, usersScope, theory.library);
  }
}

/** Makes a field, and the outputs that come with it, known to the theory under their public names. */
function exposeMatter(
  { kind, name, scope }: Matter,
  publicName: Setting["publicName"],
  usersScope: Scope,
  library: Scope,
): void {
  const rank = kind === "scalar" ? 0 : 1;
  for (const entry of scope.ownEntries()) {
    const isTheField = entry.name === MATTER && signatureOf(entry) === rank;
    if (isTheField) usersScope.define({ ...entry, ...name, isInternal: false });
    else if (entry.span) {
      // The rest serves guesses and outputs. It goes beside the spacetime's names, so that the user's may hide it.
      const exposed = publicName(entry.name, entry.name.startsWith(MATTER) ? "field" : "output");
      if (!library.own(exposed, 0)) library.define({ ...entry, name: exposed });
      else if (entry.name === MATTER) usersScope.define({ ...entry, ...name });
    }
  }
}

function asymptotesOf(statements: Statement[], scalars: Name[]): Map<string, Node> {
  const asymptotes = new Map<string, Node>();
  for (const { left, right } of only(statements, "at")) {
    const name = left.kind === "reference" && left.primes === 0 && !left.args ? left.name : "";
    if (!scalars.some((scalar) => scalar.name === name) || asymptotes.has(name)) {
      const hint =
        "It reads `at infinity: psi = 0.1`, once for each scalar at most. An odd scalar vanishes there.";
      throw new InputError("this doesn't set the value of a scalar", hint, left.span);
    }
    asymptotes.set(name, right);
  }
  return asymptotes;
}

/** Runs once the user's parameters are declared. */
export function bindCharges(theory: Theory, statements: Statement[], usersScope: Scope): void {
  for (const { name, charge } of only(statements, "vector")) {
    const entry = usersScope.own(charge.name, 0);
    const parameter = theory.parameters.find(({ variable }) => variable.name === charge.name);
    if (!entry || !parameter) {
      const hint = `Add the line: parameter ${charge.name} = 0.1`;
      throw new InputError(`the charge ${charge.name} must be a parameter`, hint, charge.span);
    }
    parameter.role = "state";
    theory.matter.find((matter) => matter.name === name)?.scope.define({ ...entry, name: "charge" });
    for (const field of theory.fields)
      if (field.of.name === name.name) field.roles.chargeParameter = charge.name;
  }
}
