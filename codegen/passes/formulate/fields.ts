/** The order of each field, and whether there are as many equations and conditions as the fields need. */
import { InputError } from "../../../contract/input-error.js";
import type { Field } from "../../../contract/kernel.js";
import { jet, type Expr, type Variable } from "../../algebra/expression.js";
import { variablesOf } from "../../algebra/traverse.js";
import { spanOfDynamics, type Theory } from "../../syntax/theory.js";

const conditionsNeeded = ({ unknowns }: Theory, orders: number[]): number =>
  orders.reduce((total, order) => total + order, unknowns.length);

export function describeFields(theory: Theory, equations: Expr[]): Field[] {
  const present = new Set<Variable>(variablesOf(...equations));
  const orders = theory.fields.map(({ of }) => [0, 1, 2].findLastIndex((inX) => present.has(jet(of, inX))));
  // A spacetime brings as many conditions as the usual kinetic terms take.
  const lacksKineticTerm =
    theory.spacetime &&
    conditionsNeeded(theory, orders) < theory.conditions.length + theory.requirements.length;
  const lowest = orders.indexOf(Math.min(...orders));
  return theory.fields.map(({ of, role, guess, span, parity, roles, continues }, i) => {
    const order = orders[i];
    if (lacksKineticTerm && i === lowest) {
      const subject = role === "metric" ? "the metric" : of.name;
      const hint =
        "Every field needs a kinetic term: R for the metric, nabla_{a}(psi) * nabla^{a}(psi) for a scalar.";
      throw new InputError(`no equation has second derivatives of ${subject}`, hint, spanOfDynamics(theory));
    }
    if (order < 0)
      throw new InputError(`${of.name} stands in no equation`, "Give it an equation, or remove it.", span);
    return { name: of.name, role, order, hasGuess: guess !== undefined, parity, roles, continues };
  });
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function requireCounts(theory: Theory, fields: Field[]): void {
  const { equations, conditions, unknowns, origin } = theory;
  if (equations.length !== fields.length || fields.length === 0) {
    const cause = `this problem has ${counted(equations.length, "equation")} for ${counted(fields.length, "field")}`;
    throw new InputError(
      cause,
      "It needs a field, and one equation for each.",
      equations.at(-1)?.node.span ?? origin,
    );
  }
  const needed = conditionsNeeded(
    theory,
    fields.map(({ order }) => order),
  );
  if (conditions.length !== needed) {
    const shares = [
      ...fields.map((f) => `${f.name} takes ${f.order}`),
      ...unknowns.map((u) => `${u.variable.name} takes 1`),
    ];
    throw new InputError(
      `this problem has ${counted(conditions.length, "condition")} but needs ${needed}`,
      `A field takes as many as its order, and an unknown one more: ${shares.join(", ")}.`,
      (conditions.at(-1) ?? equations[0]).node.span,
    );
  }
}
