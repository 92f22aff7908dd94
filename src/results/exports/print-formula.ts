/** A formula as code, with its signs and quotients where a person would put them. */
import { interpreted, variablesIn, type Formula, type Variable } from "../../studies/fits/formula.js";
import type { Syntax } from "./languages.js";

interface Factor {
  /** Needs no brackets around it. */
  atom: string;
  exponent: number;
}

interface Product {
  coefficient: number;
  factors: Factor[];
}

type Sum = Product[];

const isMinusOne = ([first, ...rest]: Sum): boolean =>
  first.coefficient === -1 && first.factors.length + rest.length === 0;

export function printFormula(
  formula: Formula,
  syntax: Syntax,
  nameOf: (variable: Variable) => string,
): { text: string; read: Variable[] } {
  const unsigned = ({ coefficient, factors }: Product): string => {
    const side = (sign: number): string[] =>
      factors
        .filter(({ exponent }) => exponent * sign > 0)
        .map(({ atom, exponent }) =>
          exponent === sign ? atom : syntax.power(atom, syntax.number(sign * exponent)),
        );
    const [above, below] = [side(1), side(-1)];
    if (Math.abs(coefficient) !== 1 || above.length === 0)
      above.unshift(syntax.number(Math.abs(coefficient)));
    const divisor = below.length > 1 ? `(${below.join(syntax.times)})` : below[0];
    return above.join(syntax.times) + (divisor ? ` / ${divisor}` : "");
  };
  const textOf = (sum: Sum): string =>
    sum
      .toSorted((a, b) => Math.sign(b.coefficient) - Math.sign(a.coefficient))
      .map((term, i) => {
        const text = unsigned(term);
        if (i > 0) return `${term.coefficient < 0 ? " - " : " + "}${text}`;
        // JavaScript refuses -a ** b.
        return term.coefficient >= 0 ? text : text.includes("**") ? `-(${text})` : `-${text}`;
      })
      .join("");
  const atomic = (atom: string, exponent = 1): Product => ({ coefficient: 1, factors: [{ atom, exponent }] });
  const bracketed = (sum: Sum): string => `(${textOf(sum)})`;
  const productOf = (sum: Sum): Product => (sum.length === 1 ? sum[0] : atomic(bracketed(sum)));

  const times = (a: Product, b: Product): Product => {
    const exponents = new Map<string, number>();
    for (const { atom, exponent } of [...a.factors, ...b.factors])
      exponents.set(atom, (exponents.get(atom) ?? 0) + exponent);
    return {
      coefficient: a.coefficient * b.coefficient,
      factors: [...exponents].map(([atom, exponent]) => ({ atom, exponent })),
    };
  };
  const power = (base: Sum, exponent: Sum): Product => {
    const [{ coefficient: n, factors: variable }] = exponent;
    if (exponent.length > 1 || variable.length > 0)
      return atomic(`(${syntax.power(bracketed(base), bracketed(exponent))})`);
    if (!Number.isInteger(n)) return atomic(bracketed(base), n);
    const { coefficient, factors } = productOf(base);
    return {
      coefficient: coefficient ** n,
      factors: factors.map((factor) => ({ ...factor, exponent: n * factor.exponent })),
    };
  };
  const sum = interpreted<Sum>(formula, {
    number: (coefficient) => [{ coefficient, factors: [] }],
    variable: (variable) => [atomic(nameOf(variable))],
    add: (a, b) => [...a, ...b],
    mul: (a, b) => (isMinusOne(a) ? b.map((term) => times(a[0], term)) : [times(productOf(a), productOf(b))]),
    pow: (a, b) => [power(a, b)],
    call: (name, argument) => [atomic(syntax.call(name, textOf(argument)))],
  });
  const text = textOf(sum as Sum);
  // A variable may have cancelled.
  const isRead = (variable: Variable): boolean =>
    new RegExp(`(?<!\\w)${nameOf(variable).trim().replace(/\W/g, "\\$&")}(?!\\w)`).test(text);
  return { text, read: variablesIn(formula).filter(isRead) };
}
