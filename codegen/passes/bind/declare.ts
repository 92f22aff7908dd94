/** Enters statements into a scope and into the theory. The same for a user's file and for a spacetime's. */
import { InputError, placeOf, unknownName } from "../../../contract/input-error.js";
import type { Field } from "../../../contract/kernel.js";
import { jet, unspecified, variable, type Expr } from "../../algebra/expression.js";
import type { Formula, Scope } from "../../syntax/scope.js";
import { difference, type Name, type Node, type Statement } from "../../syntax/ast.js";
import type { Theory } from "./theory.js";

export interface Setting {
  scope: Scope;
  role: Field["role"];
  dimensions: number;
  /** Whether the definitions and fields are covariant, and so may stand in an action. */
  isCovariant: boolean;
  /** The name under which a field, shape, unknown or output is reported. */
  publicName(name: string, kind: Statement["kind"]): string;
}

export function declare(statement: Statement, theory: Theory, setting: Setting): void {
  const { scope, dimensions, isCovariant } = setting;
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
    case "parameter": {
      const parameter = variable(statement.name.name, { kind: "constant", typical: 1 });
      defineValue(statement.name, parameter, false);
      if (theory.parameters.some((p) => p.variable.name === parameter.name)) {
        const hint = `Give it a value with --set ${parameter.name}=…, or choose another name for a parameter of your own.`;
        throw new InputError(
          `${parameter.name} is already a parameter of the spacetime`,
          hint,
          statement.name.span,
        );
      }
      theory.parameters.push({
        variable: parameter,
        value: formula(statement.value),
        isHair: !scope.isTheory,
      });
      break;
    }
    case "unknown": {
      const unknown = variable(publicName(statement.name), { kind: "constant", typical: 1 });
      defineValue(statement.name, unknown);
      theory.unknowns.push({ variable: unknown, guess: formula(statement.value) });
      if (scope.isTheory) {
        const node: Node = { kind: "reference", ...statement.name, primes: 0, indices: [] };
        theory.outputs.push({ name: unknown.name, ...formula(node) });
      }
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
        const of = unspecified(publicName(name), dimensions);
        defineValue(name, jet(of));
        theory.fields.push({ of, role: setting.role, span: name.span });
      }
      break;
    case "shape": {
      const { name, value } = statement;
      const of = unspecified(publicName(name), dimensions, value.kind === "number" && value.value === 0);
      defineValue(name, jet(of));
      theory.shapes.push({ of, ansatz: formula(value) });
      break;
    }
    case "output": {
      const name = publicName(statement.name);
      if (theory.outputs.some((output) => output.name === name)) {
        throw new InputError(
          `there is already an output called ${name}`,
          "Choose another name.",
          statement.name.span,
        );
      }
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
      theory.outputs.push({ name, ...formula(statement.value) });
      break;
    }
    case "profile":
      theory.profiles.push({ name: statement.name.name, ...formula(statement.value) });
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
      theory.constraints.push(formula(statement.value));
      break;
    case "require":
      theory.requirements.push(formula(statement.value));
      break;
    case "work":
      theory.work.push({ force: formula(statement.force), displacement: formula(statement.displacement) });
      break;
    case "at": {
      const { place, left, right } = statement;
      if (!place) break;
      theory.conditions.push({
        place: formula(place.value),
        coordinate: place.coordinate,
        ...formula(difference(left, right)),
      });
      break;
    }
  }
}

/** Runs once all names are declared. A later guess replaces the spacetime's, but not another of the same file. */
export function attachGuess(
  { name, value }: { name: Name; value: Node },
  theory: Theory,
  scope: Scope,
): void {
  const entry = scope.find(name.name, 0);
  const field = theory.fields.find(({ of }) => entry?.kind === "value" && entry.value === jet(of));
  if (!field) {
    const names = theory.fields.map(({ of }) => of.name);
    throw unknownName("field", name.name, names, name.span);
  }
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
