/** Puts values in the place of unspecified functions. */
import { EQUATOR } from "../../contract/kernel.js";
import { axesOf, jet, number, THETA, X, ZERO, type Expr, type Unspecified } from "../algebra/expression.js";
import { substitution } from "../algebra/traverse.js";
import type { Evaluation } from "./context.js";

export type Substitution = (e: Expr) => Expr;

/** Replaces each jet of a function that has a value by that derivative of the value. */
export function jetSubstitution(
  { derivatives }: Evaluation,
  valueOf: (of: Unspecified) => Expr | undefined,
  onReplace?: (name: string, value: Expr) => void,
): Substitution {
  return substitution(({ meaning, name }) => {
    const value = meaning.kind === "jet" && valueOf(meaning.of);
    if (!value) return undefined;
    const derivative = axesOf(meaning.orders).reduce((e, axis) => derivatives[axis](e), value);
    onReplace?.(name, derivative);
    return derivative;
  });
}

/** Empty space is the same everywhere, so any point will do. */
export function inVacuum(expander: Evaluation): Substitution {
  const { vacuum, chart } = expander.theory;
  const values = new Map(vacuum.map(({ of, value }) => [expander.scalar(of), expander.scalar(value)]));
  values.set(chart[X], number(1)).set(chart[THETA], number(EQUATOR));
  const emptied = jetSubstitution(expander, (of) => values.get(jet(of)) ?? ZERO);
  const atPoint = substitution((v) => values.get(v));
  return (e) => atPoint(emptied(e));
}
