/**
 * Multiplies out and collects terms. Curvature is full of terms that cancel, and that are singular on the
 * horizon one by one; cancelling them exactly is what keeps the kernels small and accurate there.
 * What would grow too large stays factored, which is still correct.
 */
import { call, pow, splitCoefficient, type Expr } from "./expression.js";
import {
  collect,
  monomial,
  multiply,
  rememberingToExpression,
  toExpression,
  type Polynomial,
} from "./polynomial.js";
import { nodesOf, operandsOf } from "./traverse.js";

const MAX_PRODUCT_TERMS = 30_000;
const MAX_EXPANDED_POWER = 4;
/** Terms made in all, after which nothing more is multiplied out: it bounds the time and the memory. */
const TERM_BUDGET = 600_000;

export class Simplifier {
  /** A sum stays a tree until its terms are needed, so that a long one is collected once. */
  private readonly polynomials = new Map<Expr, Polynomial | "sum">();
  private readonly simplified = new Map<Expr, Expr>();
  private readonly expressionOf = rememberingToExpression();
  private termsMade = 0;

  readonly simplify = (e: Expr): Expr => {
    const [coefficient, core] = splitCoefficient(e);
    if (core.op === "number" || core.op === "variable") return e;
    let result = this.simplified.get(e);
    if (!result) {
      const polynomial = this.termsOf(e);
      result = this.expressionOf(polynomial);
      const [factor, resultCore] = splitCoefficient(result);
      if (Number.isFinite(coefficient) && !this.polynomials.has(resultCore)) {
        this.polynomials.set(resultCore, multiply(monomial(1 / factor, []), polynomial));
      }
      this.simplified.set(e, result).set(result, result);
    }
    return result;
  };

  termsOf(root: Expr): Polynomial {
    for (const e of nodesOf([root], this.polynomials)) this.polynomials.set(e, this.expandNode(e));
    return this.known(root);
  }

  private known(e: Expr): Polynomial {
    if (e.op === "number") return monomial(e.value, []);
    const stored = this.polynomials.get(e);
    if (stored !== "sum") return stored ?? this.termsOf(e);
    const parts = this.summandsOf(e).map(([summand, count]) =>
      count === 1 ? this.known(summand) : multiply(monomial(count, []), this.known(summand)),
    );
    const total = collect(parts.flat());
    this.polynomials.set(e, total);
    return total;
  }

  /** The leaves of a tree of sums, each with how often it is added. Counting from the top walks a shared sum once. */
  private summandsOf(root: Expr): [Expr, number][] {
    const isUncollected = (e: Expr): boolean => this.polynomials.get(e) === "sum";
    const counts = new Map<Expr, number>([[root, 1]]);
    const summands: [Expr, number][] = [];
    for (const sum of nodesOf([root], { has: (e) => !isUncollected(e) }).reverse()) {
      const count = counts.get(sum) ?? 0;
      for (const operand of operandsOf(sum)) {
        if (isUncollected(operand)) counts.set(operand, (counts.get(operand) ?? 0) + count);
        else summands.push([operand, count]);
      }
    }
    return summands;
  }

  private expandNode(e: Expr): Polynomial | "sum" {
    switch (e.op) {
      case "number":
        return monomial(e.value, []);
      case "variable":
        return atom(e);
      case "add":
        return "sum";
      case "mul":
        return this.product(this.known(e.a), this.known(e.b));
      case "call":
        return atom(call(e.name, toExpression(this.known(e.a)), e.indices));
      case "pow":
        return this.power(this.known(e.a), toExpression(this.known(e.b)));
    }
  }

  private product(p: Polynomial, q: Polynomial): Polynomial {
    const size = p.length * q.length;
    const fits =
      this.termsMade < TERM_BUDGET && (size <= MAX_PRODUCT_TERMS || p.length === 1 || q.length === 1);
    if (!fits && size > 1) return multiply(this.asOneTerm(p), this.asOneTerm(q));
    this.termsMade += size;
    return multiply(p, q);
  }

  private asOneTerm(p: Polynomial): Polynomial {
    return p.length <= 1 ? p : atom(this.expressionOf(p));
  }

  private power(base: Polynomial, exponent: Expr): Polynomial {
    if (exponent.op !== "number" || base.length === 0) return atom(pow(toExpression(base), exponent));
    const n = exponent.value;
    if (!Number.isInteger(n)) return atom(pow(toExpression(base), exponent));
    if (n === 0) return monomial(1, []);
    if (base.length > 1 && n > 0 && n <= MAX_EXPANDED_POWER) {
      return Array.from({ length: n }, () => base).reduce((p, q) => this.product(p, q));
    }
    const [{ coefficient, factors, isInfinitesimal }] = this.asOneTerm(base);
    if (isInfinitesimal && n > 1) return [];
    return monomial(
      coefficient ** n,
      factors.map((f) => ({ atom: f.atom, exponent: f.exponent * n })),
    );
  }
}

function atom(e: Expr): Polynomial {
  const [coefficient, core] = splitCoefficient(e);
  if (core.op === "number") return monomial(coefficient, []);
  if (core.op === "pow" && core.b.op === "number") {
    return monomial(coefficient, [{ atom: core.a, exponent: core.b.value }]);
  }
  return monomial(coefficient, [{ atom: core, exponent: 1 }]);
}
