/** Pass 6: puts the ansatz into every formula, and checks that the whole is a well-posed problem. */
import { JET_ORDERS } from "../../../contract/kernel.js";
import { axesOf, ZERO, type Expr } from "../../algebra/expression.js";
import { hasNonFiniteNumber } from "../../algebra/traverse.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import type { Formula } from "../../syntax/scope.js";
import { labelOf, type Named } from "../../syntax/theory.js";
import { NeedsAction } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";
import { AXES, component } from "../../tensor/tensor.js";
import { CONDITION, EQUATION, GUESS, NUMBER, requireAllowed, type Allowance } from "./allowances.js";
import { domainOf, placeConditions } from "./conditions.js";
import { describeFields, requireCounts } from "./fields.js";
import type { Formulation, Quantity } from "./formulation.js";
import { ansatzLowering, vacuumLowering } from "./lower.js";

function unlessActionIsNeeded<T>(evaluate: () => T[]): T[] {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof NeedsAction) return [];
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
  const inVacuum = vacuumLowering(expander);
  return theory.equations
    .map((formula) => ({ name: labelOf(theory, formula), value: inVacuum(expander.scalar(formula)) }))
    .filter(({ value }) => value !== ZERO && !hasNonFiniteNumber(value));
}

/** With `untruncated`, equations may be of any order. */
export function formulate(expander: Expander, { untruncated = false } = {}): Formulation {
  const { theory, derivatives } = expander;
  const domain = domainOf(expander);
  const { lower, atAnyAngle, names } = ansatzLowering(expander);
  const quantity = (formula: Formula, allowance: Allowance, name = labelOf(theory, formula)): Quantity => ({
    name,
    value: requireAllowed(lower(expander.scalar(formula)), allowance, formula.node.span),
  });
  const equation = (formula: Formula): Quantity =>
    quantity(formula, untruncated ? { ...EQUATION, order: Infinity } : EQUATION);
  const profile = (formula: Named): Quantity => ({
    name: formula.name,
    value: lower(expander.simplifier.simplify(withoutInfinitesimals(expander.scalar(formula)))),
  });

  const equations = theory.equations.map(equation);
  const constraints = theory.constraints.map(equation).filter(({ value }) => value !== ZERO);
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
    outputs: theory.outputs.flatMap((output) =>
      unlessActionIsNeeded(() => [quantity(output, NUMBER, output.name)]),
    ),
    firstLaw: unlessActionIsNeeded(() =>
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
