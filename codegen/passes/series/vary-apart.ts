/**
 * Varies an action in two parts. Terms of a modest size are multiplied out, as for any kernel. A high power of the
 * curvature would have millions of terms, and stays factored: it falls off so fast that it needs no exact cancellation.
 */
import { add, sum, ZERO, type Expr } from "../../algebra/expression.js";
import { bottomUp } from "../../algebra/traverse.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import type { Expansion } from "../expand.js";
import { varyAction } from "../vary/action.js";
import { vary } from "../vary/vary.js";
import { requireEquatorialSymmetry } from "../verify.js";

/** Counted before any are collected. With spin, a Gauss-Bonnet coupling has 55,000, and the Riemann tensor cubed 4 million. */
const MOST_TERMS = 100_000;
/** A sum whose parts are shared could be opened for ever. */
const MOST_PARTS = 64;

/** How many terms an expression would have if nothing were collected. */
const termCounter = (): ((e: Expr) => number) =>
  bottomUp<number>((e, countOf) => {
    if (e.op === "add") return countOf(e.a) + countOf(e.b);
    if (e.op === "mul") return countOf(e.a) * countOf(e.b);
    if (e.op === "number" || e.op === "variable") return 1;
    // The argument of a function is multiplied out too.
    const exponent = e.op === "pow" && e.b.op === "number" && Number.isInteger(e.b.value) ? e.b.value : 1;
    return countOf(e.a) ** Math.max(1, exponent);
  });

/** The terms of a sum, with as few of them opened as leaves each either modest or no sum. */
function partsOf(lagrangian: Expr): { modest: Expr[]; large: Expr[] } {
  const countOf = termCounter();
  const parts = { modest: [] as Expr[], large: [] as Expr[] };
  const pending = [lagrangian];
  let opened = 0;
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (countOf(term) <= MOST_TERMS) parts.modest.push(term);
    else if (term.op === "add" && opened++ < MOST_PARTS) pending.push(term.a, term.b);
    else parts.large.push(term);
  }
  return parts;
}

export const canBeMultipliedOut = ({ lagrangian }: Expansion): boolean =>
  partsOf(lagrangian ?? ZERO).large.length === 0;

export function varyApart(expansion: Expansion): Expansion {
  const { expander, lagrangian } = expansion;
  const { modest, large } = partsOf(lagrangian ?? ZERO);
  if (large.length === 0) {
    const varied = vary(expansion, { untruncated: true });
    requireEquatorialSymmetry(varied.expander);
    return varied;
  }
  requireEquatorialSymmetry(expander, withoutInfinitesimals(sum([...modest, ...large])));
  const expanded = varyAction(expander, sum(modest));
  const factored = varyAction(expander, sum(large), (e) => e);
  const variational = {
    variation: (of: Expr): Expr => add(expanded.variation(of), factored.variation(of)),
    momentum: (of: Expr): Expr => add(expanded.momentum(of), factored.momentum(of)),
  };
  return { ...expansion, expander: expander.knowing(variational) };
}
