/** The Jacobian by nerdamer rather than by our own rules. It is sometimes wrong, so it is given only what it gets right. */
import { SPECIAL_FUNCTIONS } from "../../contract/special/table.js";
import { localDerivative } from "./differentiate.js";
import { number, type Expr, type Variable } from "./expression.js";
import type { Polynomial } from "./polynomial.js";
import { evaluator } from "./sample.js";
import { Simplifier } from "./simplify.js";
import { nodesOf, operandsOf, substitution } from "./traverse.js";

type Rule = (u: number, v: number) => number;

type Nerdamer = typeof import("nerdamer/all.js").default;

export type Gradient = (root: Expr, valueOf: (v: Variable) => number) => Map<Expr, number>;
type FallibleGradient = (...args: Parameters<Gradient>) => Map<Expr, number> | undefined;

/** Its time grows as the square of a sum's length, so a long equation is handed over in pieces. */
const TERMS_A_PIECE = 4;
/** About ten seconds of nerdamer's time. A longer equation is checked one operation at a time. */
const MOST_TERMS = 1000;
/** A central difference of this relative step is good to its square. */
const DIFFERENCE_STEP = 1e-5;
/** A small argument of exp(u) − 1 needs a step that rounding doesn't swallow. */
const SMALLEST_SCALE = 1e-2;
/** nerdamer's mistakes are a lost sign or factor, far above this. */
const ROUGHLY = 1e-3;

const spelt = (name: string, argument: string): string =>
  ({ expm1: `(exp(${argument})-1)`, log1p: `log(1+${argument})` })[name] ?? `${name}(${argument})`;

const isSpecial = (e: Expr): boolean => e.op === "call" && e.name in SPECIAL_FUNCTIONS;

/** nerdamer's rule for each operation but the special functions, which it lacks, with the chain rule applied to the numbers. It suits an expression of any size. */
function byOperation(nerdamer: Nerdamer): Gradient {
  const rules = new Map<string, Rule>();
  const ruleFor = (e: Expr, operand: number): Rule => {
    if (e.op === "call" && e.name === "sign") return () => 0;
    const formula =
      e.op === "call" ? spelt(e.name, "u") : e.op === "add" ? "u+v" : e.op === "mul" ? "u*v" : "u^v";
    const request = `diff(${formula},${operand === 0 ? "u" : "v"})`;
    const rule = rules.get(request) ?? nerdamer(request).buildFunction(["u", "v"]);
    rules.set(request, rule);
    return rule;
  };
  return (root, valueOf) => {
    const at = evaluator(valueOf);
    const adjoints = new Map<Expr, number>([[root, 1]]);
    for (const e of nodesOf([root]).reverse()) {
      const operands = operandsOf(e);
      const [u, v = 0] = operands.map(at);
      operands.forEach((operand, i) => {
        if (operand.op === "number") return;
        const slope = isSpecial(e) ? at(localDerivative(e, i)) : ruleFor(e, i)(u, v);
        adjoints.set(operand, (adjoints.get(operand) ?? 0) + (adjoints.get(e) ?? 0) * slope);
      });
    }
    return adjoints;
  };
}

/**
 * A sum of monomials as text. Every coefficient is a symbol, since nerdamer mistakes minus signs and rounds decimals;
 * so is a fractional exponent, since it may take a square root twice; and so is a sum inside a function or a power,
 * through which it differentiates wrongly.
 */
function writeOut(terms: Polynomial): { text: string; symbols: Expr[] } {
  const symbols: Expr[] = [];
  const symbolFor = (e: Expr): string => `s${symbols.includes(e) ? symbols.indexOf(e) : symbols.push(e) - 1}`;
  const atomOf = (e: Expr): string => {
    if (e.op === "call") return spelt(e.name, symbolFor(e.a));
    return e.op === "pow" ? `(${symbolFor(e.a)}^${symbolFor(e.b)})` : symbolFor(e);
  };
  const constant = (value: number): string => `s${symbols.push(number(value)) - 1}`;
  const monomials = terms.map(({ coefficient, factors }) => [
    constant(coefficient),
    ...factors.map(
      ({ atom, exponent }) =>
        `${atomOf(atom)}^(${Number.isInteger(exponent) ? exponent : constant(exponent)})`,
    ),
  ]);
  return { text: monomials.map((factors) => factors.join("*")).join("+"), symbols };
}

class BeyondNerdamer extends Error {}

/** A piece's derivatives by its symbols. Each is confirmed roughly by a difference, before it is trusted to the last digit. */
function pieceDifferentiator(nerdamer: Nerdamer): (text: string, values: number[], by: number) => number {
  const compiled = new Map<string, (...values: number[]) => number>();
  const evaluate = (formula: string, values: number[]): number => {
    const f = compiled.get(formula) ?? nerdamer(formula).buildFunction(values.map((_, i) => `s${i}`));
    compiled.set(formula, f);
    return f(...values);
  };
  return (text, values, by) => {
    const slope = evaluate(`diff(${text},s${by})`, values);
    const step = DIFFERENCE_STEP * Math.max(Math.abs(values[by]), SMALLEST_SCALE);
    const [above, below] = [step, -step].map((shift) => evaluate(text, values.with(by, values[by] + shift)));
    const slack = ROUGHLY * Math.abs(slope * step) + DIFFERENCE_STEP ** 2 * Math.abs(above);
    if (Math.abs((above - below) / 2 - slope * step) <= slack) return slope;
    throw new BeyondNerdamer();
  };
}

/**
 * nerdamer differentiates the whole expression at a given place, as a sum of monomials: none of our own rules, and
 * no walk through our graph, takes part. Undefined if the expression is too long, or nerdamer contradicts itself.
 */
function asMonomials(nerdamer: Nerdamer): FallibleGradient {
  const slopeOf = pieceDifferentiator(nerdamer);
  return (root, valueOf) => {
    if (nodesOf([root]).some(isSpecial)) return undefined;
    const simplifier = new Simplifier();
    const at = evaluator(valueOf);
    const known = new Map<Expr, Map<Expr, number>>();
    let termCount = 0;
    const gradientOf = (e: Expr): Map<Expr, number> => {
      if (e.op === "variable") return new Map([[e, 1]]);
      if (known.has(e)) return known.get(e) as Map<Expr, number>;
      const terms = simplifier.termsOf(e);
      if ((termCount += terms.length) > MOST_TERMS) throw new BeyondNerdamer();
      const partials = new Map<Expr, number>();
      for (let first = 0; first < terms.length; first += TERMS_A_PIECE) {
        const { text, symbols } = writeOut(terms.slice(first, first + TERMS_A_PIECE));
        symbols.forEach((symbol, i) => {
          if (symbol.op === "number") return;
          const slope = slopeOf(text, symbols.map(at), i);
          for (const [v, inner] of gradientOf(symbol))
            partials.set(v, (partials.get(v) ?? 0) + slope * inner);
        });
      }
      return known.set(e, partials).get(e) as Map<Expr, number>;
    };
    try {
      return gradientOf(
        substitution((v) => (v.meaning.kind === "coordinate" ? number(valueOf(v)) : undefined))(root),
      );
    } catch (error) {
      if (error instanceof BeyondNerdamer) return undefined;
      throw error;
    }
  };
}

export async function nerdamerGradients(): Promise<{
  byOperation: Gradient;
  asMonomials: FallibleGradient;
}> {
  const { default: nerdamer } = await import("nerdamer/all.js");
  return { byOperation: byOperation(nerdamer), asMonomials: asMonomials(nerdamer) };
}
