/** Equations with derivatives beyond the second, and the couplings that bring them. */
import { InputError, type Span } from "../../../contract/input-error.js";
import { ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import { hasNonFiniteNumber, substitution, variablesOf } from "../../algebra/traverse.js";
import { highestOrderIn, secondOrderPart } from "../../algebra/truncate.js";
import type { Theory } from "../../syntax/theory.js";

export class OfHigherOrder extends InputError {
  constructor(
    readonly order: number,
    /** The equation is of second order once all of these vanish. None, if no parameters do that. */
    readonly couplings: string[],
    span: Span,
  ) {
    super(
      `this theory is of higher order: its field equations have derivatives of order ${order}`,
      "bhforge solves equations of second order. Use the Gauss-Bonnet combination, or bring in an auxiliary scalar as for f(R). Or multiply the term by a parameter, for `bhforge series`.",
      span,
    );
  }
}

function couplingsBehind(equation: Expr, theory: Theory): string[] {
  const without = (zeroed: Variable[]): Expr =>
    substitution((v) => (zeroed.includes(v) ? ZERO : undefined))(equation);
  const lowersOrder = (zeroed: Variable[]): boolean => secondOrderPart(without(zeroed)) !== undefined;
  const present = variablesOf(equation);
  const candidates = theory.parameters
    .filter(({ role, variable }) => role === "coupling" && present.includes(variable))
    .map(({ variable }) => variable)
    .filter((variable) => !hasNonFiniteNumber(without([variable])));
  if (!lowersOrder(candidates)) return [];
  // An overall factor would lower the order too, by leaving no equation: those that leave the least go first.
  const left = (variable: Variable): number => variablesOf(without([variable])).length;
  let needed = candidates;
  for (const candidate of candidates.toReversed().sort((a, b) => left(a) - left(b))) {
    const others = needed.filter((other) => other !== candidate);
    if (lowersOrder(others)) needed = others;
  }
  return needed.map(({ name }) => name);
}

/** Removes derivatives beyond the second, which must cancel: most have already, and the rest are tested. */
export function requireSecondOrder(equation: Expr, theory: Theory, span: Span): Expr {
  const truncated = secondOrderPart(equation);
  if (truncated) return truncated;
  throw new OfHigherOrder(highestOrderIn(equation), couplingsBehind(equation, theory), span);
}
