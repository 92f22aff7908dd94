/** Limits at the horizon and at infinity, where the terms of a regular quantity are singular one by one. */
import { FUNCTION_DERIVATIVES, partialDerivative } from "./differentiate.js";
import { add, call, div, jet, mul, number, ONE, pow, sum, times, variable, ZERO } from "./expression.js";
import type { Expr, Variable } from "./expression.js";
import { isIdenticallyZero } from "./sample.js";
import { bottomUp, substitution, variablesOf } from "./traverse.js";

/** A Laurent series, whose coefficients are worked out on demand. Those below `lowest` vanish. */
interface Series {
  lowest: number;
  at(power: number): Expr;
}

class NoSeries extends Error {}

function series(lowest: number, coefficient: (power: number) => Expr): Series {
  const known: Expr[] = [];
  return { lowest, at: (power) => (power < lowest ? ZERO : (known[power - lowest] ??= coefficient(power))) };
}

const sumOver = (from: number, to: number, term: (k: number) => Expr): Expr =>
  sum(Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => term(from + i)));

const MAX_VANISHING_ORDERS = 8;

function leadingPower(s: Series): number {
  for (let k = s.lowest; k <= s.lowest + MAX_VANISHING_ORDERS; k++) if (!isIdenticallyZero(s.at(k))) return k;
  throw new NoSeries();
}

function isRegular(s: Series): boolean {
  for (let k = s.lowest; k < 0; k++) if (!isIdenticallyZero(s.at(k))) return false;
  return true;
}

function multiply(a: Series, b: Series): Series {
  return series(a.lowest + b.lowest, (n) =>
    sumOver(a.lowest, n - b.lowest, (k) => mul(a.at(k), b.at(n - k))),
  );
}

/** J. C. P. Miller's recurrence for a power of a series. */
function raise(base: Series, exponent: Expr): Series {
  if (
    exponent.op === "number" &&
    Number.isInteger(exponent.value) &&
    exponent.value > 0 &&
    exponent.value <= 16
  ) {
    return Array.from({ length: exponent.value }, () => base).reduce(multiply);
  }
  const shift = leadingPower(base);
  const lowest = shift === 0 ? 0 : exponent.op === "number" ? shift * exponent.value : NaN;
  if (!Number.isInteger(lowest)) throw new NoSeries();
  const a = (k: number): Expr => base.at(shift + k);
  const result: Series = series(lowest, (power) => {
    const n = power - lowest;
    if (n === 0) return pow(a(0), exponent);
    const term = (k: number): Expr =>
      mul(add(times(k, exponent), number(k - n)), mul(a(k), result.at(power - k)));
    return div(sumOver(1, n, term), times(n, a(0)));
  });
  return result;
}

/** The logarithm of a positive series. That of its leading power is a multiple of `logOfDistance`. */
function logarithm(argument: Series, logOfDistance: Expr): Series {
  const lowest = leadingPower(argument);
  const a = (k: number): Expr => argument.at(lowest + k);
  const result: Series = series(0, (n) => {
    if (n === 0) return add(times(lowest, logOfDistance), call("log", lowest % 2 ? call("abs", a(0)) : a(0)));
    return div(
      add(
        a(n),
        sumOver(1, n - 1, (k) => times(-k / n, mul(result.at(k), a(n - k)))),
      ),
      a(0),
    );
  });
  return result;
}

/**
 * The value of `e` as `x` tends to `end`, from which `inward` points into the interval; or undefined if it has none.
 * `atEnd` gives what the boundary conditions say of each jet.
 */
export function limit(
  e: Expr,
  x: Variable,
  end: number,
  atEnd: (jet: Variable) => Expr,
  inward = 1,
): Expr | undefined {
  const logOfDistance = variable(x.graph, "logOfDistance", { kind: "constant", typical: 1 });
  const constant = (value: Expr): Series => series(0, (n) => (n === 0 ? value : ZERO));
  const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
  const expand: (e: Expr) => Series = bottomUp<Series>((node, of) => {
    switch (node.op) {
      case "number":
        return constant(node);
      case "variable": {
        if (node === x) return series(0, (n) => [number(end), ONE][n] ?? ZERO);
        if (node.meaning.kind !== "jet" || x.meaning.kind !== "coordinate") return constant(node);
        const { of: field, orders } = node.meaning;
        return series(0, (n) =>
          times(1 / factorial(n), atEnd(jet(field, orders[0] + n, ...orders.slice(1)))),
        );
      }
      case "add":
        return series(Math.min(of(node.a).lowest, of(node.b).lowest), (n) =>
          add(of(node.a).at(n), of(node.b).at(n)),
        );
      case "mul":
        return multiply(of(node.a), of(node.b));
      case "pow":
        if (node.b.op !== "number" && of(node.b).at(1) !== ZERO) throw new NoSeries();
        return raise(of(node.a), of(node.b).at(0));
      case "call":
        return applied(node, of(node.a));
    }
  });
  const applied = (node: Expr & { op: "call" }, argument: Series): Series => {
    if (node.name === "abs" || node.name === "sign") {
      const lowest = leadingPower(argument);
      const sign = constant(times(inward ** lowest, call("sign", argument.at(lowest))));
      return node.name === "abs" ? multiply(sign, argument) : sign;
    }
    if (node.name === "log") return logarithm(argument, logOfDistance);
    if (!isRegular(argument) || variablesOf(argument.at(0)).includes(logOfDistance)) throw new NoSeries();
    return series(0, (n) => {
      if (n === 0) return call(node.name, argument.at(0), node.indices);
      const slope = expand(FUNCTION_DERIVATIVES[node.name](node.a, node.indices));
      if (!isRegular(slope)) throw new NoSeries();
      return sumOver(1, n, (k) => times(k / n, mul(argument.at(k), slope.at(n - k))));
    });
  };
  try {
    const expansion = expand(e);
    if (!isRegular(expansion)) return undefined;
    const value = expansion.at(0);
    if (!variablesOf(value).includes(logOfDistance)) return value;
    if (!isIdenticallyZero(partialDerivative(value, logOfDistance))) return undefined;
    return substitution((v) => (v === logOfDistance ? ONE : undefined))(value);
  } catch (error) {
    if (error instanceof NoSeries) return undefined;
    throw error;
  }
}
