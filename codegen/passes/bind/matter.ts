/** Gives each matter field its own copy of the template that the spacetime has for its ansatz. */
import { InputError } from "../../../contract/input-error.js";
import { ZERO } from "../../algebra/expression.js";
import { only, quote, type Node, type Statement, type StatementOf } from "../../syntax/ast.js";
import { Scope, signatureOf } from "../../syntax/scope.js";
import type { Matter, Theory } from "../../syntax/theory.js";
import type { Gathered } from "../gather.js";
import { lacksLine } from "./add-line.js";
import { declareAll } from "./declare.js";
import type { Setting } from "./setting.js";
import { rolesIn } from "./describe-spacetime.js";

/** What a template calls its field. Its other fields and shapes begin with this word. */
const MATTER = "matter";

/** What it calls the field's value at infinity, if the user may set that. */
const ASYMPTOTE = "asymptote";

/** In the order of a kernel's fields, which is by rank. */
const declaredMatter = (statements: Statement[]): Omit<Matter, "scope">[] =>
  only(statements, "matter")
    .flatMap(({ of, rank, ansatz, names }) =>
      names.map(
        (name) =>
          ({
            kind: of,
            rank,
            ansatz,
            name,
            parity: ansatz.startsWith("odd ") ? "odd" : "even",
          }) as const,
      ),
    )
    .sort((a, b) => a.rank - b.rank);

export function bringMatter(
  theory: Theory,
  { statements, files }: Gathered,
  templates: StatementOf<"use">[],
  spacetime: Setting,
  usersScope: Scope,
): void {
  const declared = declaredMatter(statements);
  const bodies = declared.map(({ ansatz, name }) => {
    const own = templates.filter(({ forEach }) => forEach?.includes(ansatz));
    const body = own.flatMap(({ name: file }) => files.library(file.name, file.span));
    if (only(body, "shape").length + only(body, "field").length > 0) return body;
    const hint = `Its file would need a line: use FILE for each ${ansatz}`;
    throw new InputError(
      `the ${theory.spacetime} spacetime has no ansatz for this ${ansatz}`,
      hint,
      name.span,
    );
  });
  const hasAsymptote = (body: Statement[]): boolean =>
    [...only(body, "at").map(({ right }) => right), ...only(body, "vacuum").map(({ value }) => value)].some(
      ({ span }) => quote(span) === ASYMPTOTE,
    );
  const asymptotes = asymptotesOf(
    statements,
    declared.filter((_, i) => hasAsymptote(bodies[i])).map(({ name }) => name.name),
  );

  declared.forEach((field, i) => {
    const { kind, name, parity } = field;
    const scope = new Scope(theory.library);
    const node = asymptotes.get(name.name) ?? { kind: "number", value: 0, span: name.span };
    scope.define({
      kind: "definition",
      name: ASYMPTOTE,
      indices: [],
      isInternal: true,
      node,
      scope: usersScope,
    });

    const isOneOfSeveral = declared.some((other) => other.kind === kind && other.name !== name);
    const publicName: Setting["publicName"] = (own, statement) =>
      statement === "output" && isOneOfSeveral ? `${own}_${name.name}` : own.replace(MATTER, name.name);
    const setting: Setting = { ...spacetime, scope, role: kind, parity, publicName };
    const first = theory.fields.length;
    declareAll(bodies[i], theory, setting);
    if (first < theory.fields.length) theory.fields[first].roles = rolesIn(bodies[i], setting);
    theory.matter.push({ ...field, scope });
    exposeMatter({ ...field, scope }, publicName, usersScope, theory.library);
  });
}

/** Makes a field, and the outputs that come with it, known to the theory under their public names. */
function exposeMatter(
  { rank, name, scope }: Matter,
  publicName: Setting["publicName"],
  usersScope: Scope,
  library: Scope,
): void {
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

function asymptotesOf(statements: Statement[], settable: string[]): Map<string, Node> {
  const asymptotes = new Map<string, Node>();
  for (const { left, right } of only(statements, "at")) {
    const name = left.kind === "reference" && left.primes === 0 && !left.args ? left.name : "";
    if (!settable.includes(name) || asymptotes.has(name)) {
      const hint =
        "It reads `at infinity: psi = 0.1`, once for each scalar at most. An odd scalar vanishes there.";
      throw new InputError("this doesn't set the value of a scalar", hint, left.span);
    }
    asymptotes.set(name, right);
  }
  return asymptotes;
}

/** Gives each template the parameters of its declaration, such as a charge. Runs once the user's are declared. */
export function bindMatterParameters(theory: Theory, statements: Statement[], usersScope: Scope): void {
  for (const { names, parameters, whole, span } of only(statements, "matter")) {
    for (const { name, scope } of theory.matter.filter((matter) => names.includes(matter.name))) {
      for (const [role, typed] of parameters) {
        if (!typed) {
          scope.define({ kind: "value", name: role, value: ZERO, isInternal: true });
          continue;
        }
        const entry = usersScope.own(typed.name, 0);
        const parameter = theory.parameters.find(({ variable }) => variable.name === typed.name);
        if (!entry || !parameter) {
          const words = role.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
          throw lacksLine(
            `the ${words} ${typed.name} must be a parameter`,
            `parameter ${typed.name} = 0.1`,
            span,
            typed.span,
          );
        }
        if (!whole.includes(role)) parameter.role = "state";
        scope.define({ ...entry, name: role });
        const first = theory.fields.find(
          (field) => field.of.name === name.name || field.guess?.scope === scope,
        );
        if (first) first.roles[`${role}Parameter`] = typed.name;
      }
    }
  }
}
