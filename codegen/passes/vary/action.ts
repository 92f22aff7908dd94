/** The Euler-Lagrange expressions of an action that is reduced to the spacetime's shapes. */
import { gradient } from "../../algebra/differentiate.js";
import { axesOf, div, functionOf, mul, sum, times, ZERO, type Expr } from "../../algebra/expression.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import type { Variational } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";

export function varyAction(
  expander: Expander,
  lagrangian: Expr,
  simplify = expander.simplifier.simplify,
): Variational {
  const { volume } = expander.geometry();
  const partials = [...gradient(simplify(mul(volume, lagrangian)))];
  const byParts = (e: Expr, axis: number): Expr => simplify(times(-1, expander.derivatives[axis](e)));

  /** Σ (−∂)^J ∂(√−g ℒ)/∂f_J, over the jets J with at least `skipped` derivatives in x, which are left out. */
  const integratedByParts = (of: Expr, skipped: number): Expr => {
    const terms = partials.map(([v, partial]) => {
      const { meaning } = v;
      // A parameter is varied at fixed shapes.
      if (v === of && meaning.kind === "constant") return withoutInfinitesimals(partial);
      if (meaning.kind !== "jet" || meaning.of !== functionOf(of) || meaning.orders[0] < skipped) return ZERO;
      return axesOf(meaning.orders)
        .slice(skipped)
        .reduce(byParts, simplify(withoutInfinitesimals(partial)));
    });
    return simplify(sum(terms));
  };
  return {
    variation: (of) => simplify(div(integratedByParts(of, 0), volume)),
    momentum: (of) => integratedByParts(of, 1),
  };
}
