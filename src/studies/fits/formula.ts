/** The functions that a fit exports, in postfix notation: flat lists that a file can hold and any language can print. */
import type { Tree } from "../../../contract/formula.js";
import { JET_ORDERS, layoutOf, type Kernel } from "../../../contract/kernel.js";

/**
 * Numbers, `add`, `mul`, `pow`, functions of `Math`, and variables: `x0` is the first coordinate, `c2` the third
 * constant, `u1` the second field, and `u1_0` its derivative along the first coordinate.
 */
export type Formula = (number | string)[];

export interface FittedFunction {
  name: string;
  value: Formula;
  /** Along each coordinate; none for a function of the parameters alone. */
  derivatives: Formula[];
}

export interface FittedAnsatz {
  legend: string;
  coordinates: string[];
  constants: string[];
  functions: FittedFunction[];
}

export type Variable =
  | { kind: "coordinate" | "constant"; index: number }
  /** `entry` is 0 for the value, and then counts the coordinates. */
  | { kind: "field"; index: number; entry: number };

export const OPERATIONS = ["add", "mul", "pow"] as const;
export const CALLS = ["exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh"] as const;
export type Call = (typeof CALLS)[number];

/** What the parts of a formula become: numbers, or code. */
export interface Algebra<T> extends Record<(typeof OPERATIONS)[number], (a: T, b: T) => T> {
  number(value: number): T;
  variable(variable: Variable): T;
  call(name: Call, argument: T): T;
}

export function variableIn(token: string): Variable | undefined {
  const [, letter, index, along] = /^([xcu])(\d+)(?:_(\d))?$/.exec(token) ?? [];
  if (letter === "u") return { kind: "field", index: Number(index), entry: along ? Number(along) + 1 : 0 };
  return letter ? { kind: letter === "x" ? "coordinate" : "constant", index: Number(index) } : undefined;
}

export const variablesIn = (formula: Formula): Variable[] =>
  [...new Set(formula)].flatMap((token) => variableIn(String(token)) ?? []);

const isAmong = <T extends string>(names: readonly T[], token: string): token is T =>
  names.includes(token as T);

/** Undefined if the list is no formula. */
export function interpreted<T>(formula: Formula, algebra: Algebra<T>): T | undefined {
  const stack: T[] = [];
  for (const token of formula) {
    if (typeof token === "number") stack.push(algebra.number(token));
    else if (isAmong(OPERATIONS, token) && stack.length > 1)
      stack.push(algebra[token](...(stack.splice(-2) as [T, T])));
    else if (isAmong(CALLS, token) && stack.length > 0) stack.push(algebra.call(token, stack.pop() as T));
    else {
      const variable = variableIn(token);
      if (!variable) return undefined;
      stack.push(algebra.variable(variable));
    }
  }
  return stack.length === 1 ? stack[0] : undefined;
}

/** All that a formula may read. Each field has its value and then its derivatives. */
export interface Place {
  coordinate: number[];
  constant: number[];
  field: number[][];
}

/** Most exponents are small whole numbers, for which `**` is ten times slower than it need be. */
function power(base: number, exponent: number): number {
  if (!(Number.isInteger(exponent) && Math.abs(exponent) <= 8)) return base ** exponent;
  let product = 1;
  for (let i = Math.abs(exponent); i > 0; i--) product *= base;
  return exponent < 0 ? 1 / product : product;
}

export function evaluatorOf(formula: Formula): (place: Place) => number {
  const compiled = interpreted<(place: Place) => number>(formula, {
    number: (value) => () => value,
    variable: (v) => (place) => (v.kind === "field" ? place.field[v.index][v.entry] : place[v.kind][v.index]),
    add: (a, b) => (place) => a(place) + b(place),
    mul: (a, b) => (place) => a(place) * b(place),
    pow: (a, b) => (place) => power(a(place), b(place)),
    call: (name, a) => (place) => Math[name](a(place)),
  });
  return compiled ?? (() => NaN);
}

/** Where a jet has the value, and the first derivative along each coordinate. */
export const FIRST_ORDERS = JET_ORDERS.flatMap(([inX, inTheta], entry) => (inX + inTheta <= 1 ? entry : []));

/** Null if the spacetime's files declare nothing to export. */
export function ansatzOf(kernel: Kernel): FittedAnsatz | null {
  const { unknowns, jets, jetSize } = layoutOf(kernel);
  const tokenAt = (slot: number): string => {
    if (slot < jets) return slot < unknowns ? `x${slot}` : `c${slot - unknowns}`;
    const entry = FIRST_ORDERS.indexOf((slot - jets) % jetSize);
    return `u${Math.floor((slot - jets) / jetSize)}${entry > 0 ? `_${entry - 1}` : ""}`;
  };
  const flat = (tree: Tree): Formula => {
    if (typeof tree === "number") return [tree];
    if (tree[0] === "input") return [tokenAt(tree[1])];
    return tree[0] === "call" ? [...flat(tree[2]), tree[1]] : [...flat(tree[1]), ...flat(tree[2]), tree[0]];
  };
  return (
    kernel.ansatz && {
      legend: kernel.ansatz.legend,
      coordinates: kernel.coordinates.map(({ name }) => name),
      constants: [...kernel.unknowns, ...kernel.parameters.map(({ name }) => name)],
      functions: kernel.ansatz.functions.map(({ name, value, derivatives }) => ({
        name,
        value: flat(value),
        derivatives: derivatives.map(flat),
      })),
    }
  );
}
