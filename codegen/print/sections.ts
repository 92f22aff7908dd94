/** Equations as they are shown to people. */
import type { Expr } from "../algebra/expression.js";
import type { Polynomial } from "../algebra/polynomial.js";
import { derivativeOrder } from "../algebra/traverse.js";

export interface Section {
  title: string;
  /** Each is a list of pieces, between which a line may break. The label is plain text. */
  formulas: { label: string; pieces: string[] }[];
}

/** An equation says the same without the factors that all of its terms share, and with whole coefficients. */
export function cleared(terms: Polynomial): Polynomial {
  const atoms = [...new Set(terms.flatMap(({ factors }) => factors.map(({ atom }) => atom)))];
  const exponentIn = ({ factors }: Polynomial[0], atom: Expr): number =>
    factors.find((f) => f.atom === atom)?.exponent ?? 0;
  const isSafeToDivide = (atom: Expr): boolean => atom.op !== "variable" || derivativeOrder(atom) === 0;
  const shared = atoms.map((atom) =>
    isSafeToDivide(atom) ? terms.reduce((least, t) => Math.min(least, exponentIn(t, atom)), Infinity) : 0,
  );
  const unit =
    2 **
    Math.floor(Math.log2(terms.reduce((least, t) => Math.min(least, Math.abs(t.coefficient)), Infinity)));
  return terms
    .map((term) => ({
      ...term,
      coefficient: term.coefficient / unit,
      factors: atoms
        .map((atom, i) => ({ atom, exponent: exponentIn(term, atom) - shared[i] }))
        .filter(({ exponent }) => exponent !== 0),
    }))
    .sort((a, b) => a.factors.length - b.factors.length);
}
