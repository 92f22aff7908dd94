/** A theory's field equations on any spacetime, and the change in each of their variables under any perturbation. */
import { InputError, type Span } from "../../../contract/input-error.js";
import type { PerturbedField } from "../../../contract/perturbation.js";
import { derivation, gradient } from "../../algebra/differentiate.js";
import { add, mul, sub, sum, times, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { isIdenticallyZero } from "../../algebra/sample.js";
import { Simplifier } from "../../algebra/simplify.js";
import { substitution, variablesOf } from "../../algebra/traverse.js";
import type { Expander } from "../../tensor/expander.js";
import { component } from "../../tensor/tensor.js";
import { spanOfDynamics, type Theory } from "../../syntax/theory.js";
import { CovariantJets, type TensorField } from "./covariant-jets.js";
import { frameExpander, type Given } from "./frame-expander.js";
import { arrangements, contraction, sortedIndices, type Components } from "./null-frame.js";
import { variationOf } from "./variation.js";

export interface CovariantField extends PerturbedField {
  /** The field itself. The metric has none, since it is constant in the frame. */
  background?: TensorField;
  perturbation: TensorField;
}

/** What multiplies one component of a field's perturbation in the variation of the action. */
export interface CovariantEquation {
  field: number;
  indices: number[];
  value: Expr;
}

export interface CovariantEquations {
  jets: CovariantJets;
  /** The metric, and then the matter in the theory's order. */
  fields: CovariantField[];
  equations: CovariantEquation[];
  /** The change of a variable, which is linear in the variables of the perturbations. */
  variation(v: Variable): Expr;
}

type Setting = Omit<CovariantEquations, "equations">;

/** Refuses a theory of higher order. */
export function covariantEquations(theory: Theory): CovariantEquations {
  const { equations, ...setting } = equationsOfAnyOrder(theory);
  const span = spanOfDynamics(theory);
  return {
    ...setting,
    equations: equations.map((e) => ({ ...e, value: ofSecondOrder(setting.jets, e.value, span) })),
  };
}

export function equationsOfAnyOrder(theory: Theory): CovariantEquations {
  const jets = new CovariantJets(theory);
  const componentsOf =
    (field: TensorField): Components =>
    (indices) =>
      jets.component(field, indices);
  const given: Given[] = [[theory.library.find("R", 4), componentsOf(jets.curvature)]];
  const fields: CovariantField[] = [{ name: "metric", kind: "metric", perturbation: { name: "h", rank: 2 } }];
  for (const { kind, rank, name, scope } of theory.matter) {
    const entry = scope.own("matter", rank);
    const value = entry?.kind === "value" ? (entry.value as Variable) : undefined;
    const background: TensorField = { name: name.name, rank, value };
    fields.push({
      name: name.name,
      kind: kind as CovariantField["kind"],
      background,
      perturbation: { name: `delta_${name.name}`, rank },
    });
    if (value) jets.component(background, []);
    else given.push([entry, componentsOf(background)]);
  }
  const variation = variationOf(jets, {
    metric: componentsOf(fields[0].perturbation),
    matter: new Map(
      fields.flatMap((f) => (f.background ? [[f.background, componentsOf(f.perturbation)]] : [])),
    ),
  });

  const expander = frameExpander(theory, jets.derivatives, given);
  const setting = { jets, fields, variation };
  const { action } = theory;
  const equations = action
    ? eulerLagrange(setting, expander.scalar(action, true))
    : written(setting, expander);
  return { ...setting, equations };
}

const componentsOfFields = (fields: CovariantField[]): Omit<CovariantEquation, "value">[] =>
  fields.flatMap(({ perturbation }, field) =>
    sortedIndices(perturbation.rank).map((indices) => ({ field, indices })),
  );

function eulerLagrange({ jets, fields, variation }: Setting, written: Expr): CovariantEquation[] {
  const { simplify } = new Simplifier();
  const lagrangian = simplify(written);
  const ofVolume = times(
    1 / 2,
    contraction((a, b) => jets.component(fields[0].perturbation, [a, b])),
  );
  const changes = [...gradient(lagrangian)].map(([v, partial]) =>
    mul(simplify(partial), simplify(variation(v))),
  );
  const coefficients = [...gradient(add(sum(changes), mul(ofVolume, lagrangian)))];

  return componentsOfFields(fields).map(({ field, indices }) => {
    const { perturbation } = fields[field];
    const byParts = coefficients.map(([v, coefficient]) => {
      const jet = jets.jetOf(v);
      if (jet?.field !== perturbation || indices.some((index, i) => jet.indices[i] !== index)) return ZERO;
      const movedAcross = (e: Expr, axis: number): Expr => simplify(times(-1, jets.derivatives[axis](e)));
      return jets.meaningOf(jet, (all) =>
        all.slice(indices.length).reduceRight(movedAcross, simplify(coefficient)),
      );
    });
    return { field, indices, value: simplify(sum(byParts)) };
  });
}

/** The equations that the user wrote, paired with the fields by rank and then by their order in the file. */
function written({ fields }: Setting, expander: Expander): CovariantEquation[] {
  const tensors = expander.theory.fieldEquations.map((formula) => {
    const tensor = expander.tensor(formula, true);
    return tensor.slots.reduce((t, { isUp }, slot) => (isUp ? t : expander.geometry().flip(t, slot)), tensor);
  });
  const paired = fields.map(({ perturbation }) => {
    const first = tensors.findIndex(({ slots }) => slots.length === perturbation.rank);
    return tensors.splice(first, 1)[0];
  });
  return componentsOfFields(fields).map(({ field, indices }) => {
    const terms = arrangements(indices).map((order) => component(paired[field], ...order));
    return { field, indices, value: expander.simplifier.simplify(sum(terms)) };
  });
}

/** A theory may be of second order about a symmetric black hole and not beside it, as Chern-Simons gravity is. */
function ofSecondOrder(jets: CovariantJets, e: Expr, span: Span): Expr {
  const order = variablesOf(e).reduce((highest, v) => Math.max(highest, jets.orderOf(v)), 0);
  if (order <= 2) return e;
  const truncated = substitution((v) => (jets.orderOf(v) > 2 ? ZERO : undefined))(e);
  if (isIdenticallyZero(sub(e, truncated))) return truncated;
  throw new InputError(
    `this theory is of higher order: the equations of its perturbations have derivatives of order ${order}`,
    "Its modes have a series in the coupling: add --in and the coupling's name.",
    span,
  );
}

/** The change in the equations when a vector gains a gradient. All vanish if it has a gauge symmetry. */
export function changesUnderGauge({ jets, equations }: CovariantEquations, vector: TensorField): Expr[] {
  const gaugeFunction: TensorField = { name: "χ", rank: 0 };
  const matter = new Map<TensorField, Components>([[vector, (axis) => jets.component(gaugeFunction, axis)]]);
  const change = derivation(variationOf(jets, { metric: () => ZERO, matter }));
  const { simplify } = new Simplifier();
  // Judged before simplifying, which would leave the rounding of cancelled fractions with nothing to compare it with.
  return equations.flatMap(({ value }) => (isIdenticallyZero(change(value)) ? [] : simplify(change(value))));
}
