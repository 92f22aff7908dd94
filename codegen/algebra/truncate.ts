/** Drops what is of too high an order, in infinitesimals or in derivatives. */
import { functionOf, sub, ZERO, type Expr } from "./expression.js";
import { isIdenticallyZero } from "./sample.js";
import { derivativeOrder, substitution, variablesOf } from "./traverse.js";

export const withoutInfinitesimals = (e: Expr): Expr =>
  substitution((v) => (functionOf(v)?.isInfinitesimal ? ZERO : undefined))(e);

export const highestOrderIn = (e: Expr): number =>
  variablesOf(e).reduce((highest, v) => Math.max(highest, derivativeOrder(v)), 0);

/** `e` without its derivatives beyond the second, or undefined if they don't cancel. */
export function secondOrderPart(e: Expr): Expr | undefined {
  if (highestOrderIn(e) <= 2) return e;
  const truncated = substitution((v) => (derivativeOrder(v) > 2 ? ZERO : undefined))(e);
  return isIdenticallyZero(sub(e, truncated)) ? truncated : undefined;
}
