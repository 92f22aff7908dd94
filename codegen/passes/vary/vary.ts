/** Pass 5: the equation of motion of each shape and matter field, from the action or from the field equations. */
import { InputError, type Span } from "../../../contract/input-error.js";
import { gradient, partialDerivative } from "../../algebra/differentiate.js";
import {
  div,
  mul,
  sub,
  sum,
  times,
  ZERO,
  type Expr,
  type Unspecified,
  type Variable,
} from "../../algebra/expression.js";
import { isIdenticallyZero } from "../../algebra/sample.js";
import { derivativeOrder, substitution, variablesOf } from "../../algebra/traverse.js";
import type { Definition, Expander, Variational } from "../../tensor/expander.js";
import { AXES, component, scalar, type Tensor } from "../../tensor/tensor.js";

/** Thrown where the spacetime asks for something, like the entropy, that only an action defines. */
export class NeedsAction extends Error {}

const functionOf = (e: Expr): Unspecified | undefined =>
  e.op === "variable" && e.meaning.kind === "jet" ? e.meaning.of : undefined;

export const withoutInfinitesimals = (e: Expr): Expr =>
  substitution((v) => (functionOf(v)?.isInfinitesimal ? ZERO : undefined))(e);

/** Removes derivatives beyond the second, which must cancel: most have already, and the rest are tested. */
function secondOrderPart(e: Expr, span: Span): Expr {
  const higher = variablesOf(e).filter((v) => derivativeOrder(v) > 2);
  if (higher.length === 0) return e;
  const truncated = substitution((v) => (higher.includes(v) ? ZERO : undefined))(e);
  if (isIdenticallyZero(sub(e, truncated))) return truncated;
  const order = Math.max(...higher.map(derivativeOrder));
  throw new InputError(
    `this theory is of higher order: its field equations have derivatives of order ${order}`,
    "bhforge solves equations of second order. Use the Gauss-Bonnet combination, or bring in an auxiliary scalar as for f(R).",
    span,
  );
}

function remembered(compute: (of: Expr) => Expr): (of: Expr) => Expr {
  const known = new Map<Expr, Expr>();
  return (of) => known.get(of) ?? (known.set(of, compute(of)).get(of) as Expr);
}

/** Euler-Lagrange expressions of the action, reduced to the spacetime's shapes. */
export function varyAction(expander: Expander, lagrangian: Expr, span: Span): Variational {
  const { simplify } = expander.simplifier;
  const { volume } = expander.geometry();
  const partials = [...gradient(simplify(mul(volume, lagrangian)))];

  /** Σ (−∂)^J ∂(√−g ℒ)/∂f_J, over the jets J with at least `skipped` derivatives in x, which are left out. */
  const integratedByParts = (of: Expr, skipped: number): Expr => {
    const terms = partials.map(([{ meaning }, partial]) => {
      if (meaning.kind !== "jet" || meaning.of !== functionOf(of) || meaning.orders[0] < skipped) return ZERO;
      const axes = [
        ...Array<number>(meaning.orders[0] - skipped).fill(1),
        ...Array<number>(meaning.orders[1]).fill(2),
      ];
      const byParts = (e: Expr, axis: number): Expr => simplify(times(-1, expander.derivatives[axis](e)));
      return axes.reduce(byParts, simplify(withoutInfinitesimals(partial)));
    });
    return simplify(sum(terms));
  };
  return {
    variation: remembered((of) => secondOrderPart(simplify(div(integratedByParts(of, 0), volume)), span)),
    momentum: (of) => integratedByParts(of, 1),
  };
}

interface FieldEquation {
  /** The metric, a scalar or a vector, with lower indices. */
  field: Tensor;
  /** Its equation, with upper indices. */
  equation: Tensor;
  span: Span;
}

/** Pairs the equations with the fields by rank, and within one rank in the order of the file. */
export function pairEquations(expander: Expander, mustBeComplete: boolean): FieldEquation[] {
  const { theory, geometry } = expander;
  const fields = theory.matter.map(({ kind, scope }) => {
    const entry = scope.own("matter", kind === "scalar" ? 0 : 1);
    return entry?.kind === "value"
      ? scalar(entry.value)
      : expander.definition(entry as Definition, false, []);
  });
  const waiting = [geometry().metric, ...fields];
  const pairs = theory.fieldEquations.map((formula): FieldEquation => {
    const { span } = formula.node;
    const written = expander.tensor(formula, true);
    const rank = written.slots.length;
    const [field] = waiting.splice(...spliceRange(waiting.findIndex(({ slots }) => slots.length === rank)));
    if (!field)
      throw new InputError(`no field is left for this equation with ${rank} free indices`, COUNT_HINT, span);
    const equation = written.slots.reduce(
      (t, { isUp }, slot) => (isUp ? t : geometry().flip(t, slot)),
      written,
    );
    if (rank === 2) requireSymmetry(expander, equation, span);
    return { field, equation, span };
  });
  if (mustBeComplete && waiting.length > 0) {
    const missing = theory.matter[fields.indexOf(waiting[0])]?.name;
    const cause = `${missing?.name ?? "the metric"} has no equation, and there is no action`;
    throw new InputError(cause, COUNT_HINT, missing?.span ?? theory.origin);
  }
  return pairs;
}

const COUNT_HINT =
  "Give an action, or one equation with two free indices for the metric, one with one for each vector, and one with none for each scalar.";

const spliceRange = (index: number): [number, number] => (index < 0 ? [0, 0] : [index, 1]);

function requireSymmetry({ simplifier }: Expander, equation: Tensor, span: Span): void {
  for (const i of AXES) {
    for (const j of AXES.slice(0, i)) {
      const antisymmetric = withoutInfinitesimals(sub(component(equation, i, j), component(equation, j, i)));
      if (isIdenticallyZero(simplifier.simplify(antisymmetric))) continue;
      throw new InputError("the metric's equation is not symmetric in its indices", "Symmetrise it.", span);
    }
  }
}

/** E^{ab} ∂g_ab/∂f, and likewise for matter: what varying f in an action would have given. */
export function projectEquations(expander: Expander, pairs: FieldEquation[]): Variational {
  const { simplify } = expander.simplifier;
  const variation = remembered((of) => {
    for (const { field, equation, span } of pairs) {
      const directions = [...field.components].map(
        ([key, e]) => [key, partialDerivative(e, of as Variable)] as const,
      );
      if (directions.every(([, direction]) => direction === ZERO)) continue;
      const terms = directions.map(([key, direction]) =>
        mul(direction, equation.components.get(key) ?? ZERO),
      );
      return secondOrderPart(simplify(withoutInfinitesimals(sum(terms))), span);
    }
    throw new NeedsAction();
  });
  return {
    variation,
    momentum: () => {
      throw new NeedsAction();
    },
  };
}
