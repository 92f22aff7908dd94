/**
 * Rewrites 1 − √(1 + u), e^u − 1, 1 − cos u, log(1 + u) and their kin so that they stay accurate for small u.
 * Far from a black hole all fields are small, and the equations magnify what such a difference loses by r⁴.
 */
import { add, call, mul, ONE, pow, power, splitCoefficient, sum, times, type Expr } from "./expression.js";

const MOST_TERMS = 16;

function termsOf(e: Expr): Expr[] {
  const terms = [e];
  for (let i = 0; i < terms.length && terms.length < MOST_TERMS;) {
    const term = terms[i];
    if (term.op === "add") terms.splice(i, 1, term.a, term.b);
    else i++;
  }
  return terms;
}

/** The u in 1 + u. */
function excessOverOne(e: Expr): Expr | undefined {
  const terms = termsOf(e);
  return terms.length > 1 && terms.includes(ONE) ? sum(terms.toSpliced(terms.indexOf(ONE), 1)) : undefined;
}

export function accurateLogarithm(e: Expr): Expr {
  const excess = excessOverOne(e);
  return excess ? call("log1p", excess) : call("log", e);
}

function minusOne(e: Expr): Expr | undefined {
  if (e.op === "pow") {
    const excess = !(e.b.op === "number" && Number.isInteger(e.b.value)) && excessOverOne(e.a);
    return excess ? call("expm1", mul(e.b, call("log1p", excess))) : undefined;
  }
  if (e.op !== "call") return undefined;
  if (e.name === "cos") return times(-2, power(call("sin", times(0.5, e.a)), 2));
  if (e.name === "cosh") return times(2, power(call("sinh", times(0.5, e.a)), 2));
  return e.name === "exp" ? call("expm1", e.a) : undefined;
}

export function accurateSum(e: Expr): Expr {
  const terms = termsOf(e);
  const constant = terms.find((term) => term.op === "number");
  for (const term of constant ? terms : []) {
    const [factor, core] = splitCoefficient(term);
    const rest = constant?.op === "number" && factor === -constant.value && minusOne(core);
    if (rest)
      return sum([
        times(factor, rest),
        ...terms.toSpliced(terms.indexOf(term), 1).filter((_, i, all) => i !== all.indexOf(constant)),
      ]);
  }
  return e;
}

/** e^a, which is a plain power again if `a` came from one. */
export function exponential(a: Expr): Expr {
  const [exponent, logarithm] = a.op !== "mul" ? [ONE, a] : a.b.op === "call" ? [a.a, a.b] : [a.b, a.a];
  return logarithm.op === "call" && logarithm.name === "log1p"
    ? pow(add(ONE, logarithm.a), exponent)
    : call("exp", a);
}
