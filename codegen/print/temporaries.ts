/** Names a temporary after what it is: a shape or a definition, a simple function of those, or else its operation. */
import { splitCoefficient, type Expr } from "../algebra/expression.js";

/** Beyond this a name that spells out its formula is harder to read than the formula. */
const LONGEST_NAME = 24;

const OPERATIONS = { add: "sum", mul: "product", pow: "power" };

function nameOfPower(base: string, exponent: number): string | undefined {
  if (exponent < 0) return `per_${nameOfPower(base, -exponent) ?? `${base}_power`}`;
  if (exponent === 1) return base;
  if (exponent === 0.5) return `sqrt_${base}`;
  return Number.isInteger(exponent) ? `${base}_pow${exponent}` : undefined;
}

/** `given` has the names that the files use. The result need not be unique, nor an identifier. */
export function temporaryNamer(given: ReadonlyMap<Expr, string>): (e: Expr) => string {
  const names = new Map(given);
  // The graph keeps a numerical factor outermost, so what is shared is often a named thing without its factor.
  for (const [e, name] of given) {
    const [, core] = splitCoefficient(e);
    if (!names.has(core)) names.set(core, `${name}_unscaled`);
  }
  const known = (e: Expr): string | undefined => (e.op === "variable" ? e.name : names.get(e));
  const spelt = (e: Expr): string | undefined => {
    if (e.op === "number" || e.op === "variable") return undefined;
    const a = known(e.a);
    if (e.op === "call") return a ? `${e.name}_${a}` : e.name;
    if (e.op === "pow") return a && e.b.op === "number" ? nameOfPower(a, e.b.value) : undefined;
    const b = known(e.b);
    return a && b && e.op === "mul" ? `${a}_times_${b}` : undefined;
  };
  return (e) => {
    const name = known(e) ?? spelt(e);
    if (name && (names.has(e) || name.length <= LONGEST_NAME)) return names.set(e, name).get(e) as string;
    return e.op === "add" || e.op === "mul" || e.op === "pow" ? OPERATIONS[e.op] : "value";
  };
}
