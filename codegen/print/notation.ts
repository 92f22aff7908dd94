/** How the pieces of a formula are written: as text that a theory's file could hold, or as LaTeX. */
import { latexWord } from "../../contract/latex.js";

export interface Notation {
  number(value: number): string;
  /** A name with the orders of its derivatives in x and θ; `hasPrimes` if there is only x. */
  name(name: string, orders: readonly number[], hasPrimes: boolean): string;
  group(code: string): string;
  power(base: string, exponent: string): string;
  product(factors: string[]): string;
  quotient(above: string, below: string[]): string;
  call(name: string, argument: string): string;
}

export const TEXT: Notation = {
  number: String,
  name: (name, [inX, inTheta], hasPrimes) =>
    hasPrimes || inX + inTheta === 0
      ? name + "'".repeat(inX)
      : `${name}_${"x".repeat(inX)}${"θ".repeat(inTheta)}`,
  group: (code) => `(${code})`,
  power: (base, exponent) => `${base}^${/^[\w.]+$/.test(exponent) ? exponent : `(${exponent})`}`,
  product: (factors) => factors.join("*"),
  quotient: (above, below) => `${above}/${below.length > 1 ? `(${below.join("*")})` : below[0]}`,
  call: (name, argument) => `${name}(${argument})`,
};

const LATEX_FUNCTIONS: Record<string, string> = {
  asin: "\\arcsin",
  acos: "\\arccos",
  atan: "\\arctan",
  sign: "\\operatorname{sign}",
  erf: "\\operatorname{erf}",
  lambertW: "W",
  upperGamma: "\\Gamma",
  lowerGamma: "\\gamma",
  hypergeometric: "{}_2F_1",
};

export const LATEX: Notation = {
  number: (value) => String(value).replace(/e\+?(-?\d+)$/, " \\cdot 10^{$1}"),
  name(name, [inX, inTheta], hasPrimes) {
    const [stem, ...parts] = name
      .split(/_+|(?<=\D)(?=\d+$)/)
      .filter(Boolean)
      .map(latexWord);
    const derivatives =
      hasPrimes || inX + inTheta === 0 ? "" : `,${"x".repeat(inX)}${"\\theta ".repeat(inTheta)}`;
    const subscript = parts.join("\\,") + derivatives;
    return stem + (subscript && `_{${subscript.trim()}}`) + (hasPrimes ? "'".repeat(inX) : "");
  },
  group: (code) => `\\left(${code}\\right)`,
  power: (base, exponent) => (exponent === "\\frac{1}{2}" ? `\\sqrt{${base}}` : `{${base}}^{${exponent}}`),
  product: (factors) => factors.join(" "),
  quotient: (above, below) => `\\frac{${above}}{${below.join(" ")}}`,
  call: (name, argument) =>
    name === "abs"
      ? `\\left|${argument}\\right|`
      : `${LATEX_FUNCTIONS[name] ?? `\\${name}`}\\left(${argument}\\right)`,
};
