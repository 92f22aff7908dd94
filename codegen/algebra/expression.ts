/**
 * The expression graph. Nodes are hash-consed, so equal expressions are one object and common
 * subexpressions are shared from the start. A node's id is larger than those of its operands.
 */
import type { FunctionName } from "./functions.js";

/** An unspecified function of x, or of x and θ. */
export interface Unspecified {
  name: string;
  dimensions: number;
  /** Kept to first order only: it is there to be varied, and is then set to zero. */
  isInfinitesimal: boolean;
  jets: Map<string, Variable>;
}

export type Meaning =
  | { kind: "coordinate" }
  | { kind: "constant"; typical: number }
  | { kind: "reading" }
  | { kind: "jet"; of: Unspecified; orders: readonly [number, number] };

export type Variable = { id: number; op: "variable"; name: string; meaning: Meaning };

export type Expr =
  | Variable
  | { id: number; op: "number"; value: number }
  | { id: number; op: "add" | "mul" | "pow"; a: Expr; b: Expr }
  | { id: number; op: "call"; name: FunctionName; a: Expr };

export const MAX_NODES = 500_000;

export class GraphTooLarge extends Error {}

export const ZERO: Expr = { id: 0, op: "number", value: 0 };
export const ONE: Expr = { id: 1, op: "number", value: 1 };

let nextId = 2;
let nodes = new Map<number | string, Expr>();

/** Starts afresh, so that what is generated doesn't depend on what was generated before. */
export function resetGraph(): void {
  nextId = 2;
  nodes = new Map();
}

function newId(): number {
  if (nextId >= MAX_NODES) throw new GraphTooLarge();
  return nextId++;
}

function intern(key: number | string, make: (id: number) => Expr): Expr {
  let node = nodes.get(key);
  if (!node) nodes.set(key, (node = make(newId())));
  return node;
}

const OP_CODES = { add: 0, mul: 1, pow: 2 };

function binary(op: "add" | "mul" | "pow", a: Expr, b: Expr): Expr {
  return intern((a.id * MAX_NODES + b.id) * 3 + OP_CODES[op], (id) => ({ id, op, a, b }));
}

export function number(value: number): Expr {
  if (value === 0) return ZERO;
  if (value === 1) return ONE;
  return intern(String(value), (id) => ({ id, op: "number", value }));
}

export function variable(name: string, meaning: Meaning): Variable {
  return { id: newId(), op: "variable", name, meaning };
}

export function unspecified(name: string, dimensions: number, isInfinitesimal = false): Unspecified {
  return { name, dimensions, isInfinitesimal, jets: new Map() };
}

/** The derivative of `of` to the given orders in x and θ. */
export function jet(of: Unspecified, inX = 0, inTheta = 0): Variable {
  const suffix = "x".repeat(inX) + "θ".repeat(inTheta);
  let known = of.jets.get(suffix);
  if (!known) {
    known = variable(suffix ? `${of.name}_${suffix}` : of.name, { kind: "jet", of, orders: [inX, inTheta] });
    of.jets.set(suffix, known);
  }
  return known;
}

/** Splits off the numerical factor, which `mul` always keeps outermost. */
export function splitCoefficient(e: Expr): [number, Expr] {
  if (e.op === "number") return [e.value, ONE];
  return e.op === "mul" && e.a.op === "number" ? [e.a.value, e.b] : [1, e];
}

function scale(factor: number, e: Expr): Expr {
  if (factor === 0 || e === ONE) return number(factor);
  return factor === 1 ? e : binary("mul", number(factor), e);
}

function splitWholePower(e: Expr): [Expr, number] {
  return e.op === "pow" && e.b.op === "number" && Number.isInteger(e.b.value) ? [e.a, e.b.value] : [e, 1];
}

export function add(a: Expr, b: Expr): Expr {
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  const [p, u] = splitCoefficient(a);
  const [q, v] = splitCoefficient(b);
  if (u === v) return scale(p + q, u);
  return u.id < v.id ? binary("add", a, b) : binary("add", b, a);
}

export function mul(a: Expr, b: Expr): Expr {
  if (a === ZERO || b === ZERO) return ZERO;
  const [p, u] = splitCoefficient(a);
  const [q, v] = splitCoefficient(b);
  if (u === ONE || v === ONE) return scale(p * q, u === ONE ? v : u);
  const [base, m] = splitWholePower(u);
  const [otherBase, n] = splitWholePower(v);
  if (base === otherBase) return mul(number(p * q), power(base, m + n));
  return scale(p * q, u.id < v.id ? binary("mul", u, v) : binary("mul", v, u));
}

export function pow(base: Expr, exponent: Expr): Expr {
  if (exponent === ZERO || base === ONE) return ONE;
  if (exponent === ONE) return base;
  if (exponent.op !== "number") return binary("pow", base, exponent);
  if (base.op === "number") return number(base.value ** exponent.value);
  if (Number.isInteger(exponent.value)) {
    const [factor, rest] = splitCoefficient(base);
    if (factor !== 1 && Math.abs(exponent.value) <= 8)
      return mul(number(factor ** exponent.value), pow(rest, exponent));
    const [inner, n] = splitWholePower(base);
    if (n !== 1) return power(inner, n * exponent.value);
  }
  return binary("pow", base, exponent);
}

export function call(name: FunctionName, a: Expr): Expr {
  if (a.op !== "number") return intern(`${name} ${a.id}`, (id) => ({ id, op: "call", name, a }));
  const value = Math[name](a.value);
  // cos(pi/2) is zero, though its floating-point value is not.
  const isTrigonometricZero =
    (name === "sin" || name === "cos") && Math.abs(value) < 2e-16 * Math.abs(a.value);
  return number(isTrigonometricZero ? 0 : value);
}

export const power = (base: Expr, exponent: number): Expr => pow(base, number(exponent));
export const times = (factor: number, e: Expr): Expr => mul(number(factor), e);
export const sub = (a: Expr, b: Expr): Expr => add(a, times(-1, b));
export const div = (a: Expr, b: Expr): Expr =>
  a.op === "number" && b.op === "number" ? number(a.value / b.value) : mul(a, power(b, -1));
export const sum = (terms: Expr[]): Expr => terms.reduce(add, ZERO);
export const product = (factors: Expr[]): Expr => factors.reduce(mul, ONE);
