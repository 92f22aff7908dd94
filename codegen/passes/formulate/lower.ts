/** Puts values in the place of the shapes: the ansatz, or empty flat space. */
import { EQUATOR } from "../../../contract/kernel.js";
import {
  axesOf,
  functionOf,
  number,
  THETA,
  X,
  ZERO,
  type Expr,
  type Unspecified,
} from "../../algebra/expression.js";
import { substitution } from "../../algebra/traverse.js";
import type { Expander } from "../../tensor/expander.js";

type Substitution = (e: Expr) => Expr;

/** Replaces each jet of a function that has a value by that derivative of the value. */
function jetSubstitution(
  expander: Expander,
  valueOf: (of: Unspecified) => Expr | undefined,
  onReplace?: (name: string, value: Expr) => void,
): Substitution {
  return substitution(({ meaning, name }) => {
    const value = meaning.kind === "jet" && valueOf(meaning.of);
    if (!value) return undefined;
    const derivative = axesOf(meaning.orders).reduce((e, axis) => expander.derivatives[axis](e), value);
    onReplace?.(name, derivative);
    return derivative;
  });
}

export interface Lowering {
  atAnyAngle: Substitution;
  /** With spherical symmetry any angle will do, and this one takes the equator. */
  lower: Substitution;
  /** The shapes' jets that have been replaced so far, under their own names. */
  names: Map<Expr, string>;
}

export function ansatzLowering(expander: Expander): Lowering {
  const { shapes, chart, coordinates } = expander.theory;
  const ansatz = new Map(shapes.map(({ of, ansatz: formula }) => [of, expander.scalar(formula)]));
  const names = new Map<Expr, string>();
  const inEquator =
    coordinates.length > 1
      ? (e: Expr): Expr => e
      : substitution((v) => (v === chart[THETA] ? number(EQUATOR) : undefined));
  const atAnyAngle = jetSubstitution(
    expander,
    (of) => ansatz.get(of),
    (name, value) => names.set(inEquator(value), name),
  );
  return { atAnyAngle, lower: (e) => inEquator(atAnyAngle(e)), names };
}

/** Flat space is the same everywhere, so any point will do. */
export function vacuumLowering(expander: Expander): Substitution {
  const { vacuum, chart } = expander.theory;
  const values = new Map(
    vacuum.map(({ of, value }) => [functionOf(expander.scalar(of)), expander.scalar(value)]),
  );
  const inVacuum = jetSubstitution(expander, (of) => values.get(of) ?? ZERO);
  const atPoint = substitution((v) =>
    v === chart[X] ? number(1) : v === chart[THETA] ? number(EQUATOR) : undefined,
  );
  return (e) => atPoint(inVacuum(e));
}
