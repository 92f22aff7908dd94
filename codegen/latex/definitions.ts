/** The definitions that follow an action or a metric, in the forms that papers give them. */
import { bareName, inverse, named, number, power, product, rewritten, spelling } from "./formula.js";
import type { Formula, Named } from "./formula.js";

export interface Definition {
  left: Named;
  right: Formula;
  /** The name whose square this is, as in ρ² = r² + a² cos²θ. A square may be negative, so it gets a name of its own. */
  root?: string;
}

/** Undefined unless the left side is a name, its reciprocal or its square. */
export function definitionOf(left: Formula, right: Formula): Definition | undefined {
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
    const own = definitions.find(
      ({ left, root }) => (root ?? left.name) === node.name && left.indices.length === 0,
    );
    if (!own) return ones.includes(bareName(node) ?? "") ? number(1) : node;
    const { name, args } = own.left;
    const use = { ...node, name, args: args && (node.args ?? args) };
    return own.root ? named("sqrt", [use]) : use;
  });
}
