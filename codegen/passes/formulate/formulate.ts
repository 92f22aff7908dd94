/** Pass 6: puts the ansatz into every formula, and checks that the whole is a well-posed problem. */
import { InputError, type Span } from "../../../contract/input-error.js";
import type { Field } from "../../../contract/kernel.js";
import { EQUATOR } from "../../tensor/apply.js";
import { jet, number, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { derivativeOrder, nodesOf, substitution, variablesOf } from "../../algebra/traverse.js";
import type { Expander } from "../../tensor/expander.js";
import type { Formula } from "../../syntax/scope.js";
import { quote } from "../../syntax/ast.js";
import type { Condition, Theory } from "../bind/theory.js";
import { NeedsAction, withoutInfinitesimals } from "../vary/vary.js";
import { requireEquatorialSymmetry } from "../verify.js";

export interface Quantity {
  name: string;
  value: Expr;
}

export const DIFFERENTIABLE_PARTS = [
  "equations",
  "lowerConditions",
  "upperConditions",
  "requirements",
  "outputs",
  "firstLaw",
] as const;
export const PLAIN_PARTS = ["constraints", "profiles", "fieldGuess", "unknownGuess"] as const;

export interface Formulation {
  domain: { from: number; to: number }[];
  fields: Field[];
  defaults: number[];
  parts: Record<(typeof DIFFERENTIABLE_PARTS | typeof PLAIN_PARTS)[number], Quantity[]>;
  /** Puts the ansatz in the place of the shapes. */
  lower(e: Expr): Expr;
}

/** What may stand in a formula of each kind: the highest derivative of a field, or none, and so on. */
interface Allowance {
  what: string;
  order: number;
  hasCoordinates: boolean;
  hasReadings: boolean;
  hint: string;
}

const FIRST_ORDER_HINT =
  "Make a derivative a field of its own: with `field u, v` and `equation v = u''`, u''' is v'.";
const allow = (
  what: string,
  order: number,
  hasCoordinates: boolean,
  hasReadings: boolean,
  hint: string,
): Allowance => ({ what, order, hasCoordinates, hasReadings, hint });

const EQUATION = allow(
  "an equation",
  2,
  true,
  false,
  "For a product, write u * (…). For a value at a point, use an unknown.",
);
const CONDITION = allow("a condition", 1, true, true, FIRST_ORDER_HINT);
const GUESS = allow("a guess", -1, true, false, "Write it in terms of the coordinate and the parameters.");
const NUMBER = allow("this number", -1, false, true, "Read a field at a point, as in u(0.5) or u'(0).");

function requireAllowed(e: Expr, allowance: Allowance, span: Span): Expr {
  for (const v of variablesOf(e)) {
    const { kind } = v.meaning;
    if (kind === "jet" && allowance.order > 0 && derivativeOrder(v) > allowance.order) {
      const name = v.meaning.of.name + "'".repeat(derivativeOrder(v));
      const cause = `${name} is of higher order than ${allowance.what} allows, which is ${allowance.order}`;
      throw new InputError(cause, FIRST_ORDER_HINT, span);
    }
    const isAllowed = {
      constant: true,
      jet: allowance.order >= 0,
      coordinate: allowance.hasCoordinates,
      reading: allowance.hasReadings,
    }[kind];
    const name =
      kind === "reading" ? "a value at a point" : v.meaning.kind === "jet" ? v.meaning.of.name : v.name;
    if (!isAllowed) throw new InputError(`${allowance.what} can't depend on ${name}`, allowance.hint, span);
  }
  if (nodesOf([e]).some((node) => node.op === "number" && !Number.isFinite(node.value))) {
    const hint = "Look for a division by zero, an overflow, or the root or logarithm of a negative number.";
    throw new InputError(`${quote(span)} is not a finite number`, hint, span);
  }
  return e;
}

function constantOf(expander: Expander, formula: Formula): number {
  const value = expander.scalar(formula);
  if (value.op === "number" && Number.isFinite(value.value)) return value.value;
  const hint = "It can't depend on a parameter or a field. Write a derived value as a definition, NAME = ….";
  throw new InputError(`${quote(formula.node.span)} must be a finite number`, hint, formula.node.span);
}

/** Comes before anything is varied, since identities are tested near these values. */
export function evaluateDefaults(expander: Expander): number[] {
  return expander.theory.parameters.map(({ variable, value }) => {
    const typical = constantOf(expander, value);
    variable.meaning = { kind: "constant", typical };
    return typical;
  });
}

function ansatzSubstitution(expander: Expander): (e: Expr) => Expr {
  const { shapes, chart, coordinates } = expander.theory;
  const ansatz = new Map(shapes.map(({ of, ansatz: formula }) => [of, expander.scalar(formula)]));
  return substitution((v) => {
    // Spherical symmetry: any angle will do.
    if (v === chart[2] && coordinates.length === 1) return number(EQUATOR);
    const value = v.meaning.kind === "jet" && ansatz.get(v.meaning.of);
    if (!value || v.meaning.kind !== "jet") return undefined;
    const axes = v.meaning.orders.flatMap((count, i) => Array<number>(count).fill(i + 1));
    return axes.reduce((e, axis) => expander.derivatives[axis](e), value);
  });
}

function unlessActionIsNeeded<T>(evaluate: () => T[]): T[] {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof NeedsAction) return [];
    throw error;
  }
}

export function formulate(expander: Expander, defaults: number[]): Formulation {
  const { theory } = expander;
  const domain = theory.coordinates.map(({ from, to }) => {
    const ends = { from: constantOf(expander, from), to: constantOf(expander, to) };
    if (ends.from < ends.to) return ends;
    throw new InputError("the interval is empty", "Put the smaller end first.", from.node.span);
  });
  const lower = ansatzSubstitution(expander);
  const quantity = (formula: Formula, allowance: Allowance, name = quote(formula.node.span)): Quantity => ({
    name,
    value: requireAllowed(lower(expander.scalar(formula)), allowance, formula.node.span),
  });
  const profile = (formula: Formula): Expr =>
    lower(expander.simplifier.simplify(withoutInfinitesimals(expander.scalar(formula))));

  if (domain.length > 1)
    requireEquatorialSymmetry(
      expander,
      theory.equations.map((f) => expander.scalar(f)),
    );
  const parts: Formulation["parts"] = {
    equations: theory.equations.map((formula) => quantity(formula, EQUATION)),
    constraints: theory.constraints
      .map((formula) => quantity(formula, EQUATION))
      .filter(({ value }) => value !== ZERO),
    lowerConditions: [],
    upperConditions: [],
    requirements: theory.requirements.map((formula) => quantity(formula, NUMBER)),
    outputs: theory.outputs.flatMap((output) =>
      unlessActionIsNeeded(() => [quantity(output, NUMBER, output.name)]),
    ),
    firstLaw: unlessActionIsNeeded(() =>
      theory.work.flatMap((w) => [quantity(w.force, NUMBER), quantity(w.displacement, NUMBER)]),
    ),
    profiles: theory.profiles.map((formula) => ({ name: formula.name, value: profile(formula) })),
    fieldGuess: theory.fields.map(({ of, guess }) =>
      guess ? quantity(guess, GUESS, of.name) : { name: of.name, value: ZERO },
    ),
    unknownGuess: theory.unknowns.map(({ variable, guess }) =>
      quantity(guess, { ...GUESS, hasCoordinates: false }, variable.name),
    ),
  };
  for (const condition of theory.conditions) {
    const x = placeOf(expander, condition, domain[0]);
    const { name, value } = quantity(
      condition,
      CONDITION,
      `at ${condition.coordinate.name} = ${x}: ${quote(condition.node.span)}`,
    );
    if (variablesOf(value).some(({ meaning }) => meaning.kind === "reading")) {
      // A condition that also reads the solution elsewhere, like a periodic one, is a condition on the whole.
      const reading = expander.readings.of({
        kind: "point",
        quantity: value,
        x: number(x),
        theta: EQUATOR,
        span: condition.node.span,
      });
      parts.requirements.push({ name, value: reading });
    } else parts[x === domain[0].from ? "lowerConditions" : "upperConditions"].push({ name, value });
  }
  const fields = describeFields(theory, parts.equations);
  if (!theory.spacetime) requireCounts(theory, fields);
  return { domain, fields, defaults, parts, lower };
}

function placeOf(
  expander: Expander,
  { coordinate, place }: Condition,
  { from, to }: Formulation["domain"][0],
): number {
  const { name } = expander.theory.chart[1];
  if (coordinate.name !== name)
    throw new InputError(`the coordinate is ${name}`, `Write at ${name} = …`, coordinate.span);
  const x = constantOf(expander, place);
  const end = [from, to].find((value) => Math.abs(x - value) <= 1e-14 * (to - from));
  if (end !== undefined) return end;
  throw new InputError(
    "a condition must stand at an end",
    `The ends are ${from} and ${to}.`,
    place.node.span,
  );
}

function describeFields(theory: Theory, equations: Quantity[]): Field[] {
  const present = new Set<Variable>(variablesOf(...equations.map(({ value }) => value)));
  return theory.fields.map(({ of, role, guess, span }) => {
    const order = [0, 1, 2].findLastIndex((inX) => present.has(jet(of, inX)));
    if (theory.spacetime && order < 2) {
      const subject = role === "metric" ? "the metric" : of.name;
      const hint =
        "Every field needs a kinetic term: R for the metric, nabla_{a}(psi) * nabla^{a}(psi) for a scalar.";
      throw new InputError(
        `no equation has second derivatives of ${subject}`,
        hint,
        (theory.action ?? theory.fieldEquations[0]).node.span,
      );
    }
    if (order < 0)
      throw new InputError(`${of.name} stands in no equation`, "Give it an equation, or remove it.", span);
    return { name: of.name, role, order, hasGuess: guess !== undefined };
  });
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function requireCounts({ equations, conditions, unknowns, origin }: Theory, fields: Field[]): void {
  if (equations.length !== fields.length || fields.length === 0) {
    const cause = `this problem has ${counted(equations.length, "equation")} for ${counted(fields.length, "field")}`;
    throw new InputError(
      cause,
      "It needs a field, and one equation for each.",
      equations.at(-1)?.node.span ?? origin,
    );
  }
  const needed = fields.reduce((total, { order }) => total + order, unknowns.length);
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
