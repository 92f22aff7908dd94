/** What varying each shape would have given, for a theory that has field equations and no action. */
import { InputError, type Span } from "../../../contract/input-error.js";
import { partialDerivative } from "../../algebra/differentiate.js";
import { functionOf, mul, sub, sum, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { isIdenticallyZero } from "../../algebra/sample.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import { Inapplicable, type Definition, type Variational } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";
import { AXES, component, scalar, type Tensor } from "../../tensor/tensor.js";

export interface FieldEquation {
  /** The metric, a scalar or a vector, with lower indices. */
  field: Tensor;
  /** Its equation, with upper indices. */
  equation: Tensor;
  span: Span;
}

/** Pairs the equations with the fields by rank, and within one rank in the order of the file. */
export function pairEquations(expander: Expander, mustBeComplete: boolean): FieldEquation[] {
  const { theory, geometry } = expander;
  const fields = theory.matter.map(({ rank, scope }) => {
    const entry = scope.own("matter", rank);
    return entry?.kind === "value"
      ? scalar(entry.value)
      : expander.definition(entry as Definition, false, []);
  });
  if (theory.imaginaryUnit && theory.fieldEquations.length > 0)
    throw new InputError(
      "a complex field takes an action, and no written equations",
      "Remove them.",
      theory.fieldEquations[0].node.span,
    );
  const waiting = [geometry().metric, ...fields];
  const pairs = theory.fieldEquations.map((formula): FieldEquation => {
    const { span } = formula.node;
    const written = expander.tensor(formula, true);
    const rank = written.slots.length;
    const index = waiting.findIndex(({ slots }) => slots.length === rank);
    if (index < 0)
      throw new InputError(`no field is left for this equation with ${rank} free indices`, COUNT_HINT, span);
    const [field] = waiting.splice(index, 1);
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
  const variation = (of: Expr): Expr => {
    if (!functionOf(of)) throw new Inapplicable();
    for (const { field, equation } of pairs) {
      const directions = [...field.components].map(
        ([key, e]) => [key, partialDerivative(e, of as Variable)] as const,
      );
      if (directions.every(([, direction]) => direction === ZERO)) continue;
      const terms = directions.map(([key, direction]) =>
        mul(direction, equation.components.get(key) ?? ZERO),
      );
      return simplify(withoutInfinitesimals(sum(terms)));
    }
    throw new Inapplicable();
  };
  return {
    variation,
    momentum: () => {
      throw new Inapplicable();
    },
  };
}
