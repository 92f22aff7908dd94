/** The interval, and the conditions: each belongs to one end, or else to the solution as a whole. */
import { InputError } from "../../../contract/input-error.js";
import { EQUATOR } from "../../../contract/kernel.js";
import { number, X, type Expr } from "../../algebra/expression.js";
import { variablesOf } from "../../algebra/traverse.js";
import { labelOf, type Condition } from "../../syntax/theory.js";
import type { Expander } from "../../tensor/expander.js";
import { constantOf } from "../expand.js";
import type { Formulation, Interval } from "./formulation.js";

/** An end that is typed twice, as 2 * pi and as pi + pi, may differ by this share of the interval. */
const ROUNDING = 1e-14;

export function domainOf(expander: Expander): Interval[] {
  return expander.theory.coordinates.map(({ from, to }) => {
    const ends = { from: constantOf(expander, from, true), to: constantOf(expander, to, true) };
    if (ends.from === -Infinity) {
      const hint =
        "Reflect the coordinate; or, for the whole line, use a symmetry or give each half a field of its own.";
      throw new InputError("only the upper end can be infinite", hint, from.node.span);
    }
    if (ends.from < ends.to) return ends;
    throw new InputError("the interval is empty", "Put the smaller end first.", from.node.span);
  });
}

function placeOf(expander: Expander, { coordinate, place }: Condition, { from, to }: Interval): number {
  const { name } = expander.theory.chart[X];
  if (coordinate && coordinate.name !== name)
    throw new InputError(`the coordinate is ${name}`, `Write at ${name} = …`, coordinate.span);
  const x = constantOf(expander, place, true);
  const slack = ROUNDING * (Number.isFinite(to) ? to - from : Math.abs(from));
  const end = [from, to].find((value) => x === value || Math.abs(x - value) <= slack);
  if (end !== undefined || (from < x && x < to)) return end ?? x;
  throw new InputError(
    "this condition lies outside the interval",
    `It runs from ${from} to ${to}.`,
    place.node.span,
  );
}

type Conditions = Pick<Formulation["parts"], "lowerConditions" | "upperConditions" | "requirements">;

export function placeConditions(
  expander: Expander,
  interval: Interval,
  valueOf: (condition: Condition) => Expr,
): Conditions {
  const { theory, readings } = expander;
  const placed: Conditions = { lowerConditions: [], upperConditions: [], requirements: [] };
  for (const condition of theory.conditions) {
    const x = placeOf(expander, condition, interval);
    const name = `at ${theory.chart[X].name} = ${x === Infinity ? "inf" : x}: ${labelOf(theory, condition)}`;
    const value = valueOf(condition);
    const readsElsewhere = variablesOf(value).some(({ meaning }) => meaning.kind === "reading");
    if (x === interval.from && !readsElsewhere) placed.lowerConditions.push({ name, value });
    else if (x === interval.to && !readsElsewhere) placed.upperConditions.push({ name, value });
    else {
      const { span } = condition.node;
      const reading = readings.of({ kind: "point", quantity: value, x: number(x), theta: EQUATOR, span });
      placed.requirements.push({ name, value: reading });
    }
  }
  return placed;
}
