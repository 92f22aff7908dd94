/** The definitions that follow an action or a metric, in the forms that papers give them. */
import {
  bareName,
  inverse,
  named,
  number,
  plain,
  power,
  product,
  rewritten,
  spelling,
  sum,
} from "./formula.js";
import type { Formula, Named } from "./formula.js";

export interface Definition {
  left: Named;
  right: Formula;
  /** The name whose square this is, as in ρ² = r² + a² cos²θ. A square may be negative, so it gets a name of its own. */
  root?: string;
  /** The same for e^{2Φ} = 1 − 2M/r, which is negative inside the horizon: the name Φ, and its factor. */
  exponent?: { name: string; factor: number };
}

/** Splits off the number that multiplies a formula. */
function multipleOf(formula: Formula): [number, Formula] {
  if (formula.kind === "number") return [formula.value, number(1)];
  if (formula.kind === "name" || formula.kind === "power") return [1, formula];
  if (formula.kind === "sum") {
    const [factor, rest] = multipleOf(formula.parts[0].of);
    return formula.parts.length === 1 && formula.parts[0].isInverted ? [-factor, rest] : [1, formula];
  }
  const parts = formula.parts.map(({ isInverted, of }) => ({ isInverted, split: multipleOf(of) }));
  return [
    parts.reduce((all, { isInverted, split: [factor] }) => (isInverted ? all / factor : all * factor), 1),
    product(parts.map(({ isInverted, split: [, of] }) => ({ isInverted, of }))),
  ];
}

const argumentOf = (name: string, node: Formula): Formula | undefined =>
  node.kind === "name" && node.name === name ? node.args?.[0] : undefined;

function exponentialOf(argument: Formula, right: Formula): Definition | undefined {
  const [factor, left] = multipleOf(argument);
  if (left.kind !== "name" || factor === 0 || !definitionOf(left, right)) return undefined;
  return { left: { ...left, name: `${left.name}Factor` }, right, exponent: { name: left.name, factor } };
}

const signed = (value: number): Formula => (value < 0 ? sum([inverse(number(-value))]) : number(value));

/** Undefined unless the left side is a name, its reciprocal, its square or its exponential. */
export function definitionOf(left: Formula, right: Formula): Definition | undefined {
  const argument = argumentOf("exp", left);
  if (argument) return exponentialOf(argument, right);
  if (left.kind === "name")
    return left.primes === 0 && (left.args ?? []).every(bareName) ? { left, right } : undefined;
  const reciprocal = product([inverse(right)]);
  if (left.kind === "product")
    return left.parts.length === 1 ? definitionOf(left.parts[0].of, reciprocal) : undefined;
  if (left.kind !== "power") return undefined;
  if (spelling(left.exponent) === "-1") return definitionOf(left.base, reciprocal);
  const square = spelling(left.exponent) === "2" ? definitionOf(left.base, right) : undefined;
  return (
    square && { left: { ...square.left, name: `${square.left.name}Squared` }, right, root: square.left.name }
  );
}

/** A paper writes f and f(r) for one thing, and leaves in its formulas the constants that are `ones`. */
export function harmonised(formula: Formula, definitions: Definition[], ones: string[]): Formula {
  const isSquare = (node?: Formula): boolean =>
    definitions.some(({ left, root }) => root && node?.kind === "name" && node.name === left.name);
  return rewritten(formula, (node) => {
    if (node.kind === "power") {
      const { base, exponent } = node;
      const [square] = base.kind === "name" && base.name === "sqrt" ? (base.args ?? []) : [];
      if (!isSquare(square) || exponent.kind !== "number") return spelling(base) === "1" ? base : node;
      return exponent.value === 2 ? square : power(square, number(exponent.value / 2));
    }
    if (node.kind !== "name" || node.indices.length > 0) return node;
    const [factor, logarithm] = multipleOf(argumentOf("exp", node) ?? node);
    const base = node.name === "exp" && argumentOf("log", logarithm);
    if (base && definitions.some(({ exponent }) => exponent))
      return factor === 1 ? base : power(base, signed(factor));
    const own = definitions.find(
      ({ left, root, exponent }) =>
        (root ?? exponent?.name ?? left.name) === node.name && left.indices.length === 0,
    );
    if (!own) return ones.includes(bareName(node) ?? "") ? number(1) : node;
    const { name, args } = own.left;
    const use = { ...node, name, args: args && (node.args ?? args) };
    if (own.exponent) return product([plain(named("log", [use])), plain(signed(1 / own.exponent.factor))]);
    return own.root ? named("sqrt", [use]) : use;
  });
}
