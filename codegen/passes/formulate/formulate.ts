/** Pass 6: puts the ansatz into every formula, and checks that the whole is a well-posed problem. */
import { JET_ORDERS } from "../../../contract/kernel.js";
import { add, axesOf, times, ZERO, type Expr } from "../../algebra/expression.js";
import { hasNonFiniteNumber } from "../../algebra/traverse.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import type { Formula } from "../../syntax/scope.js";
import { inItsOwnShapes, inUsersNames, labelOf, type Named } from "../../syntax/theory.js";
import { Inapplicable } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";
import { AXES, component } from "../../tensor/tensor.js";
import { inVacuum } from "../../tensor/vacuum.js";
import { CONDITION, EQUATION, GUESS, NUMBER, requireAllowed, type Allowance } from "./allowances.js";
import { domainOf, placeConditions } from "./conditions.js";
import { describeFields, requireCounts } from "./fields.js";
import type { Formulation, Quantity } from "./formulation.js";
import { ansatzLowering } from "./lower.js";
import { mixesParities, oddFunctionsOf, reflection } from "./parity.js";

const LOPSIDED = "the solution would differ between north and south, which the ansatz doesn't allow";

function ifApplicable<T>(evaluate: () => T[]): T[] {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof Inapplicable) return [];
    throw error;
  }
}

/** The components of the metric that don't vanish, in the spacetime's shapes. */
export function metricOf(expander: Expander): { axes: [number, number]; value: Expr }[] {
  if (!expander.theory.spacetime) return [];
  const { metric } = expander.geometry();
  return AXES.flatMap((i) =>
    AXES.slice(i).flatMap((j) => {
      const value = expander.simplifier.simplify(withoutInfinitesimals(component(metric, i, j)));
      return value === ZERO ? [] : { axes: [i, j], value };
    }),
  );
}

function vacuumResiduals(expander: Expander): Quantity[] {
  const { theory } = expander;
  if (theory.vacuum.length === 0) return [];
  const emptied = inVacuum(expander);
  return theory.equations
    .map(inItsOwnShapes)
    .map((formula) => ({ name: labelOf(theory, formula), value: emptied(expander.scalar(formula)) }))
    .filter(({ value }) => value !== ZERO && !hasNonFiniteNumber(value));
}

const isProvisional = ({ node, scope }: Formula): boolean =>
  !scope.isTheory && node.kind === "reference" && node.name === "provided";

/**
 * With `untruncated`, equations may be of any order. A series has two formulations, of which one lacks some terms.
 * They must have the same outputs, so neither has those that only some theories have.
 */
export function formulate(
  expander: Expander,
  { untruncated = false, isOfSeries = untruncated }: { untruncated?: boolean; isOfSeries?: boolean } = {},
): Formulation {
  const { theory, derivatives } = expander;
  const domain = domainOf(expander);
  const { lower, atAnyAngle, names } = ansatzLowering(expander);
  const quantity = (formula: Formula, allowance: Allowance, name = labelOf(theory, formula)): Quantity => ({
    name,
    value: requireAllowed(lower(expander.scalar(formula)), allowance, formula.node.span),
  });
  const equation = (formula: Formula & { text?: string }, part = (e: Expr): Expr => e): Quantity => {
    const allowance = untruncated ? { ...EQUATION, order: Infinity } : EQUATION;
    const meaning = formula.text ? `: ${inUsersNames(theory, formula, formula.text)}` : "";
    const value = requireAllowed(lower(part(expander.scalar(formula))), allowance, formula.node.span);
    return { name: labelOf(theory, formula) + meaning, value };
  };
  const profile = (formula: Named): Quantity => ({
    name: formula.name,
    value: lower(expander.simplifier.simplify(withoutInfinitesimals(expander.scalar(formula)))),
  });

  const isMixed = mixesParities(theory);
  const reflect = reflection(theory, oddFunctionsOf(theory));
  const simplify = untruncated ? (e: Expr): Expr => e : expander.simplifier.simplify;
  const withParity = (field: number, sign: number) => (e: Expr) =>
    simplify(times(0.5, add(e, times(theory.fields[field].parity === "odd" ? -sign : sign, reflect(e)))));
  const equations = theory.equations.map((formula, i) =>
    equation(formula, isMixed ? withParity(i, 1) : undefined),
  );
  const leftOver = (isMixed ? theory.equations : []).map((formula, i) =>
    equation({ ...formula, text: LOPSIDED }, withParity(i, -1)),
  );
  const constraints = [
    ...theory.constraints.map((formula) => equation(formula)),
    ...leftOver.filter(({ value }) => !equations.some((solved) => solved.value === value)),
  ].filter(({ value }) => value !== ZERO);
  const conditions = placeConditions(
    expander,
    domain[0],
    (condition) => quantity(condition, CONDITION).value,
  );
  const metric = metricOf(expander);
  const parts: Formulation["parts"] = {
    equations,
    constraints,
    ...conditions,
    requirements: [
      ...theory.requirements.map((formula) => quantity(formula, NUMBER)),
      ...conditions.requirements,
    ],
    outputs: theory.outputs
      .filter((output) => !(isOfSeries && isProvisional(output)))
      .flatMap((output) => ifApplicable(() => [quantity(output, NUMBER, output.name)])),
    notes: theory.notes
      .flatMap((note) => ifApplicable(() => [quantity(note, NUMBER, inUsersNames(theory, note, note.text))]))
      .filter(({ value }) => !(value.op === "number" && value.value > 0)),
    firstLaw: ifApplicable(() =>
      theory.work.flatMap((w) => [quantity(w.force, NUMBER), quantity(w.displacement, NUMBER)]),
    ),
    profiles: theory.profiles.map(profile),
    metric: metric.flatMap(({ axes, value }) => {
      const name = `g_{${axes.map((axis) => theory.chart[axis].name).join(" ")}}`;
      return JET_ORDERS.map(([inX, inTheta]) => {
        const along = axesOf([inX, inTheta, 0, 0]);
        return {
          name: along.reduce((text, axis) => `∂${text}/∂${theory.chart[axis].name}`, name),
          value: atAnyAngle(along.reduce((e, axis) => derivatives[axis](e), value)),
        };
      });
    }),
    vacuum: vacuumResiduals(expander),
    premises: theory.premises.map((premise) =>
      quantity(premise, NUMBER, inUsersNames(theory, premise, premise.text)),
    ),
    fieldGuess: theory.fields.map(({ of, guess }) =>
      guess ? quantity(guess, GUESS, of.name) : { name: of.name, value: ZERO },
    ),
    unknownGuess: theory.unknowns.map(({ variable, guess }) =>
      quantity(guess, { ...GUESS, hasCoordinates: false }, variable.name),
    ),
  };
  const fields = describeFields(
    theory,
    equations.map(({ value }) => value),
  );
  if (!theory.spacetime) requireCounts(theory, fields);
  return {
    domain,
    fields,
    parts,
    metricComponents: metric.map(({ axes }) => axes),
    exports: theory.exports.map(profile),
    lower,
    names: () => new Map([...[...expander.names].map(([e, name]) => [lower(e), name] as const), ...names]),
  };
}
