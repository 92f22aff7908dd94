/** Puts the ansatz in the place of the shapes. */
import { EQUATOR } from "../../../contract/kernel.js";
import { number, THETA, type Expr } from "../../algebra/expression.js";
import { substitution } from "../../algebra/traverse.js";
import type { Expander } from "../../tensor/expander.js";
import { jetSubstitution, type Substitution } from "../../tensor/vacuum.js";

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
