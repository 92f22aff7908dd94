/** Enters statements into a scope and into the theory. The same for a user's file and for a spacetime's. */
import { InputError, placeOf, unknownName } from "../../../contract/input-error.js";
import type { Field } from "../../../contract/kernel.js";
import { jet, unspecified, variable, ZERO, type Expr } from "../../algebra/expression.js";
import { difference, only, type Name, type Node, type Statement } from "../../syntax/ast.js";
import type { Formula, Scope } from "../../syntax/scope.js";
import type { Theory } from "../../syntax/theory.js";
import { reportedName } from "./describe-spacetime.js";
import type { Setting } from "./setting.js";

export function declareAll(statements: Statement[], theory: Theory, setting: Setting): void {
  const powers = new Map<string, number>();
  for (const { names, value } of only(statements, "dimension")) {
    for (const name of names) powers.set(reportedName(name, statements, setting), value);
  }
  // A spacetime declares its dimensions; the user's are worked out.
  const dimensionOf = (name: string): number | undefined =>
    setting.scope.isTheory ? undefined : (powers.get(name) ?? 0);
  const odd = only(statements, "odd").flatMap(({ names }) => names.map(({ name }) => name));
  const parityOf = ({ name }: Name): Field["parity"] =>
    odd.includes(name) ? "odd" : (setting.parity ?? "even");
  const outputsLast = [...statements.filter(({ kind }) => kind !== "output"), ...only(statements, "output")];
  for (const statement of outputsLast) declare(statement, theory, setting, { dimensionOf, parityOf });
  for (const { names, value } of only(statements, "slack")) {
    const reported = names.map((name) => reportedName(name, statements, setting));
    for (const output of theory.outputs) if (reported.includes(output.name)) output.slack = value;
  }
  for (const statement of only(statements, "guess")) attachGuess(statement, theory, setting.scope);
  for (const { name, names } of only(statements, "continues")) {
    for (const own of names)
      fieldCalled(own, theory, setting.scope).continues = setting.publicName(name.name, "field");
  }
}

const referenceTo = (name: Name): Node => ({ kind: "reference", ...name, primes: 0, indices: [] });

/** What other statements of the same file say of a name. */
interface Traits {
  dimensionOf(name: string): number | undefined;
  parityOf(name: Name): Field["parity"];
}

function declare(
  statement: Statement,
  theory: Theory,
  setting: Setting,
  { dimensionOf, parityOf }: Traits,
): void {
  const { scope, axes, role, isCovariant } = setting;
  const { graph } = theory;
  const formula = (node: Node): Formula => ({ node, scope });
  const publicName = ({ name }: Name): string => setting.publicName(name, statement.kind);
  const defineValue = (name: Name, value: Expr, isInternal = !isCovariant): void =>
    scope.define({ kind: "value", name: name.name, span: name.span, value, isInternal });

  switch (statement.kind) {
    case "definition": {
      const { name, indices, formals, value } = statement;
      refuseRepeats(formals ?? indices);
      scope.define({
        kind: "definition",
        ...name,
        indices,
        formals,
        isInternal: !isCovariant,
        ...formula(value),
      });
      break;
    }
    case "size":
    case "parameter": {
      const { name, span } = statement.name;
      const parameter = variable(graph, name, { kind: "constant", typical: 1 });
      defineValue(statement.name, setting.zeroed?.includes(name) ? ZERO : parameter, false);
      if (theory.parameters.some((p) => p.variable.name === name)) {
        const hint = `Give it a value with --set ${name}=…, or choose another name for a parameter of your own.`;
        throw new InputError(`${name} is already a parameter of the spacetime`, hint, span);
      }
      const isSize = statement.kind === "size";
      theory.parameters.push({
        variable: parameter,
        value: formula(statement.value),
        role: isSize ? "size" : scope.isTheory ? "coupling" : "state",
        dimension: isSize ? 1 : dimensionOf(name),
      });
      break;
    }
    case "unknown": {
      const unknown = variable(graph, publicName(statement.name), { kind: "constant", typical: 1 });
      defineValue(statement.name, unknown);
      theory.unknowns.push({
        variable: unknown,
        guess: formula(statement.value),
        dimension: dimensionOf(unknown.name),
      });
      if (scope.isTheory)
        theory.outputs.push({ name: unknown.name, ...formula(referenceTo(statement.name)) });
      break;
    }
    case "coordinate": {
      const coordinate = theory.chart[theory.coordinates.length + 1];
      coordinate.name = statement.name.name;
      if (scope.isTheory) defineValue(statement.name, coordinate);
      theory.coordinates.push({
        variable: coordinate,
        from: formula(statement.from),
        to: formula(statement.to),
      });
      break;
    }
    case "field":
      for (const name of statement.names) {
        const of = unspecified(graph, publicName(name), axes);
        defineValue(name, jet(of));
        const continues =
          role !== "metric" && of.name === setting.publicName("matter", "field") ? of.name : null;
        theory.fields.push({ of, role, parity: parityOf(name), roles: {}, continues, span: name.span });
      }
      break;
    case "shape": {
      const { name, value } = statement;
      const of = unspecified(graph, publicName(name), axes, value.kind === "number" && value.value === 0);
      defineValue(name, jet(of));
      theory.shapes.push({ of, ansatz: formula(value), parity: parityOf(name) });
      break;
    }
    case "output": {
      const name = publicName(statement.name);
      makeWayForOutput({ ...statement.name, name }, theory);
      // An output may repeat the name of what it reports, as in `output u = u(0)`; that name then keeps its meaning.
      if (!scope.own(statement.name.name, 0)) {
        scope.define({
          kind: "definition",
          ...statement.name,
          indices: [],
          isInternal: true,
          ...formula(statement.value),
        });
      }
      const templateName = scope.isTheory ? undefined : statement.name.name;
      theory.outputs.push({ name, templateName, dimension: dimensionOf(name), ...formula(statement.value) });
      break;
    }
    case "profile":
      theory.profiles.push({
        name: role === "metric" ? statement.name.name : publicName(statement.name),
        dimension: dimensionOf(statement.name.name),
        ...formula(statement.value),
      });
      break;
    case "export":
      theory.exports.push({
        name: role === "metric" ? statement.name.name : publicName(statement.name),
        ...formula(statement.value),
      });
      break;
    case "vacuum":
      theory.vacuum.push({ of: formula(referenceTo(statement.name)), value: formula(statement.value) });
      break;
    case "action":
      if (theory.action) {
        const hint = `The other is at ${placeOf(theory.action.node.span)}. Add their terms together.`;
        throw new InputError("a theory has one action", hint, statement.span);
      }
      theory.action = formula(statement.value);
      break;
    case "equation":
      (scope.isTheory && theory.spacetime ? theory.fieldEquations : theory.equations).push(
        formula(statement.value),
      );
      break;
    case "constraint":
      theory.constraints.push({ ...formula(statement.value), text: statement.text });
      break;
    case "note":
    case "refuse":
      (statement.kind === "note" ? theory.notes : theory.premises).push({
        ...formula(statement.unless),
        text: statement.text,
      });
      break;
    case "require":
      theory.requirements.push(formula(statement.value));
      break;
    case "work":
      theory.work.push({ force: formula(statement.force), displacement: formula(statement.displacement) });
      break;
    case "at": {
      const { place, left, right } = statement;
      if (!place && theory.spacetime) break;
      theory.conditions.push({
        place: formula(place?.value ?? { kind: "number", value: Infinity, span: statement.span }),
        coordinate: place?.coordinate,
        ...formula(difference(left, right)),
      });
      break;
    }
  }
}

/** A spacetime may gain outputs, so a user's output takes the place of one that nothing else rests on. */
function makeWayForOutput({ name, span }: Name, theory: Theory): void {
  const index = theory.outputs.findIndex((output) => output.name === name);
  if (index < 0) return;
  const { templateName } = theory.outputs[index];
  const roles = [theory.roles, ...theory.fields.map((field) => field.roles)].flatMap(Object.values);
  if (
    !templateName ||
    [...roles, ...theory.positive].includes(name) ||
    theory.favourites.includes(templateName)
  )
    throw new InputError(`there is already an output called ${name}`, "Choose another name.", span);
  theory.outputs.splice(index, 1);
}

function fieldCalled({ name, span }: Name, theory: Theory, scope: Scope): Theory["fields"][number] {
  const entry = scope.find(name, 0);
  const field = theory.fields.find(({ of }) => entry?.kind === "value" && entry.value === jet(of));
  if (field) return field;
  // Where a scalar is a shape, its name stands for the function that is solved for in its place.
  const template = theory.matter.find((matter) => matter.name.name === name)?.scope;
  const inItsPlace = theory.fields.find(({ guess }) => template && guess?.scope === template);
  if (inItsPlace) return inItsPlace;
  const names = theory.fields.map(({ of }) => of.name);
  throw unknownName("field", name, names, span);
}

/** Runs once all names are declared. A later guess replaces the spacetime's, but not another of the same file. */
function attachGuess({ name, value }: { name: Name; value: Node }, theory: Theory, scope: Scope): void {
  const field = fieldCalled(name, theory, scope);
  if (field.guess?.scope === scope) {
    throw new InputError(
      `${name.name} has two guesses`,
      `The other is at ${placeOf(field.guess.node.span)}.`,
      name.span,
    );
  }
  field.guess = { node: value, scope };
}

function refuseRepeats(names: Name[]): void {
  const seen = new Set<string>();
  for (const { name, span } of names) {
    if (seen.has(name))
      throw new InputError(`${name} stands twice on the left of a definition`, "Rename one.", span);
    seen.add(name);
  }
}
