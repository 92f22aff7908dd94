/** Reflection in the equator. */
import { add, call, mul, pow, THETA, times, type Expr, type Unspecified } from "../../algebra/expression.js";
import { bottomUp } from "../../algebra/traverse.js";
import type { Theory } from "../../syntax/theory.js";

export const oddFunctionsOf = ({ fields, shapes }: Theory): Unspecified[] =>
  [...fields, ...shapes].filter(({ parity }) => parity === "odd").map(({ of }) => of);

/** A spacetime's files write the angle only in sin(theta) and cos(theta). */
export function reflection({ chart }: Theory, odd: Unspecified[]): (e: Expr) => Expr {
  return bottomUp<Expr>((e, reflected) => {
    if (e.op === "number") return e;
    if (e.op === "variable") {
      const { meaning } = e;
      return meaning.kind === "jet" && (meaning.orders[1] + Number(odd.includes(meaning.of))) % 2
        ? times(-1, e)
        : e;
    }
    if (e.op !== "call") return { add, mul, pow }[e.op](reflected(e.a), reflected(e.b));
    return e.name === "cos" && e.a === chart[THETA] ? times(-1, e) : call(e.name, reflected(e.a), e.indices);
  });
}

/**
 * Whether some matter has parts of both parities, as a spinning dyon has. Its equations then have no parity until they
 * are solved, so each field gets the part with its own, and the rest is checked.
 */
export const mixesParities = (theory: Theory): boolean =>
  theory.coordinates.length > 1 &&
  theory.shapes.some(({ parity, of }) => parity === "odd" && !of.isInfinitesimal);
