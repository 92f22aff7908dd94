/** Sums of monomials in "atoms": variables, and whatever else is not worth multiplying out. */
import { add, mul, number, power, product, ZERO, type Expr } from "./expression.js";

export interface Factor {
  atom: Expr;
  exponent: number;
}

export interface Term {
  coefficient: number;
  /** Sorted by atom. */
  factors: Factor[];
  /** Linear in the exponents, so that the hash of a product is the sum of the hashes. */
  hash: number;
  isInfinitesimal: boolean;
}

export type Polynomial = Term[];

/** A sum this small beside its parts is an exact cancellation, spoilt by the rounding of fractions like 1/3. */
const CANCELLATION = 2e-14;

export function monomial(coefficient: number, factors: Factor[]): Polynomial {
  if (coefficient === 0) return [];
  let hash = 0;
  let isInfinitesimal = false;
  for (const { atom, exponent } of factors) {
    const mixed = Math.imul(atom.id ^ (atom.id << 13), 0x9e3779b1);
    hash += exponent * (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 7);
    isInfinitesimal ||=
      atom.op === "variable" && atom.meaning.kind === "jet" && atom.meaning.of.isInfinitesimal;
  }
  return [{ coefficient, factors, hash, isInfinitesimal }];
}

function sameFactors(a: Factor[], b: Factor[]): boolean {
  return a.length === b.length && a.every((f, i) => f.atom === b[i].atom && f.exponent === b[i].exponent);
}

function mergeFactors(a: Factor[], b: Factor[]): Factor[] {
  const merged: Factor[] = [];
  let [i, j] = [0, 0];
  while (i < a.length || j < b.length) {
    if (j === b.length || (i < a.length && a[i].atom.id < b[j].atom.id)) merged.push(a[i++]);
    else if (i === a.length || b[j].atom.id < a[i].atom.id) merged.push(b[j++]);
    else {
      const exponent = a[i].exponent + b[j++].exponent;
      if (exponent !== 0) merged.push({ atom: a[i].atom, exponent });
      i++;
    }
  }
  return merged;
}

/** Adds up like terms. */
export function collect(terms: Term[]): Polynomial {
  const likeTerms = new Map<number, { term: Term; total: number; largest: number }>();
  for (const term of terms) {
    let key = term.hash;
    let like = likeTerms.get(key);
    while (like && !sameFactors(like.term.factors, term.factors)) like = likeTerms.get(++key);
    if (!like) likeTerms.set(key, (like = { term, total: 0, largest: 0 }));
    like.total += term.coefficient;
    like.largest = Math.max(like.largest, Math.abs(term.coefficient));
  }
  const collected: Polynomial = [];
  for (const { term, total, largest } of likeTerms.values()) {
    if (Number.isFinite(total) && Math.abs(total) <= CANCELLATION * largest) continue;
    collected.push(total === term.coefficient ? term : { ...term, coefficient: total });
  }
  return collected;
}

export function multiply(p: Polynomial, q: Polynomial): Polynomial {
  const terms: Term[] = [];
  for (const a of p) {
    for (const b of q) {
      if (a.isInfinitesimal && b.isInfinitesimal) continue;
      terms.push({
        coefficient: a.coefficient * b.coefficient,
        factors: mergeFactors(a.factors, b.factors),
        hash: a.hash + b.hash,
        isInfinitesimal: a.isInfinitesimal || b.isInfinitesimal,
      });
    }
  }
  return p.length === 1 || q.length === 1 ? terms : collect(terms);
}

type BareTerm = Pick<Term, "coefficient" | "factors">;

/** The factor that the most terms can give up, and how many they are. */
function commonestFactor(terms: BareTerm[]): Factor & { count: number } {
  const tally = new Map<number, Factor & { count: number }>();
  let best = { atom: ZERO, exponent: 0, count: 0 };
  for (const { factors } of terms) {
    for (const { atom, exponent } of factors) {
      const key = atom.id * Math.sign(exponent);
      let entry = tally.get(key);
      if (!entry) tally.set(key, (entry = { atom, exponent, count: 0 }));
      if (Math.abs(exponent) < Math.abs(entry.exponent)) entry.exponent = exponent;
      entry.count++;
      if (entry.count > best.count || (entry.count === best.count && atom.id < best.atom.id)) best = entry;
    }
  }
  return best;
}

/** Horner's scheme in many variables, greedily: a few times fewer operations than the plain sum. */
function horner(terms: BareTerm[]): Expr {
  let result = ZERO;
  let rest = terms;
  while (rest.length > 1) {
    const { atom, exponent, count } = commonestFactor(rest);
    if (count < 2) break;
    const divisor = [{ atom, exponent: -exponent }];
    const divides = (t: BareTerm): boolean =>
      t.factors.some((f) => f.atom === atom && f.exponent * exponent > 0);
    const quotient: BareTerm[] = [];
    const remainder: BareTerm[] = [];
    for (const t of rest) {
      if (divides(t))
        quotient.push({ coefficient: t.coefficient, factors: mergeFactors(t.factors, divisor) });
      else remainder.push(t);
    }
    result = add(result, mul(power(atom, exponent), toExpression(quotient)));
    rest = remainder;
  }
  return rest.reduce((total, term) => add(total, termExpression(term)), result);
}

export function termExpression({ coefficient, factors }: BareTerm): Expr {
  return mul(number(coefficient), product(factors.map((f) => power(f.atom, f.exponent))));
}

function compareTerms({ factors: a }: BareTerm, { factors: b }: BareTerm): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = a[i].atom.id - b[i].atom.id || a[i].exponent - b[i].exponent;
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Equal polynomials give the same node, and so do p and −p but for the sign: symmetric components are shared. */
export function toExpression(terms: BareTerm[], nest = horner): Expr {
  if (terms.length === 0) return ZERO;
  const sorted = terms.toSorted(compareTerms);
  const leading = sorted[0].coefficient;
  // Dividing by a power of two rounds nothing.
  const common = Math.sign(leading) * 2 ** Math.floor(Math.log2(Math.abs(leading)));
  if (!Number.isFinite(common)) return number(NaN);
  return mul(
    number(common),
    nest(sorted.map((t) => ({ factors: t.factors, coefficient: t.coefficient / common }))),
  );
}

/** `toExpression` with a memory. The components of a tensor with symmetries repeat, and nesting them is dear. */
export function rememberingToExpression(): (polynomial: Polynomial) => Expr {
  const known = new Map<number, { terms: BareTerm[]; nested: Expr }>();
  const areEqual = (p: BareTerm[], q: BareTerm[]): boolean =>
    p.length === q.length &&
    p.every((t, i) => t.coefficient === q[i].coefficient && sameFactors(t.factors, q[i].factors));
  return (polynomial) =>
    toExpression(polynomial, (terms) => {
      const key = polynomial.reduce((total, { hash }) => (total + hash) | 0, 0);
      const last = known.get(key);
      if (last && areEqual(last.terms, terms)) return last.nested;
      const nested = horner(terms);
      known.set(key, { terms, nested });
      return nested;
    });
}
