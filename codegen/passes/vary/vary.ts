/** Pass 4: the equation of motion of each shape and matter field, from the action or from the field equations. */
import type { Expr } from "../../algebra/expression.js";
import { spanOfDynamics } from "../../syntax/theory.js";
import type { Expansion } from "../expand.js";
import { varyAction } from "./action.js";
import { pairEquations, projectEquations } from "./field-equations.js";
import { requireSecondOrder } from "./higher-order.js";

export interface VaryOptions {
  /** Keeps derivatives of any order, as a source may have them. */
  untruncated?: boolean;
  /** In the place of multiplying out, where that costs too much. */
  simplify?: (e: Expr) => Expr;
}

/** The same expansion, whose expander now answers `variation` and `momentum`. */
export function vary(expansion: Expansion, { untruncated, simplify }: VaryOptions = {}): Expansion {
  const { expander, lagrangian } = expansion;
  const { theory } = expander;
  if (!theory.spacetime) return expansion;
  const { variation, momentum } = lagrangian
    ? varyAction(expander, lagrangian, simplify)
    : projectEquations(expander, pairEquations(expander, true));
  const known = new Map<Expr, Expr>();
  const remembered = (of: Expr): Expr => {
    const equation =
      known.get(of) ??
      (untruncated ? variation(of) : requireSecondOrder(variation(of), theory, spanOfDynamics(theory)));
    known.set(of, equation);
    return equation;
  };
  return { ...expansion, expander: expander.knowing({ variation: remembered, momentum }) };
}
