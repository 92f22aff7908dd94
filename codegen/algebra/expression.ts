/**
 * Expressions. Those that hold a variable live in that variable's graph, where they are hash-consed: equal
 * expressions are one object, and common subexpressions are shared from the start. Numbers are plain values.
 */
import { FUNCTIONS } from "../../contract/functions.js";
import type { FunctionName } from "./functions.js";

/** The axes of the chart. */
export const [T, X, THETA, PHI] = [0, 1, 2, 3];

/** A jet counts its derivatives along these axes, in this order. */
export const JET_AXES = [X, THETA, T, PHI];
export type Orders = readonly [inX: number, inTheta: number, inT: number, inPhi: number];

/** An unspecified function of some of the coordinates. */
export interface Unspecified {
  graph: Graph;
  name: string;
  axes: readonly number[];
  /** Kept to first order only: it is there to be varied, and is then set to zero. */
  isInfinitesimal: boolean;
  jets: Map<string, Variable>;
}

export type Meaning =
  | { kind: "coordinate" }
  | { kind: "constant"; typical: number }
  | { kind: "reading" }
  | { kind: "jet"; of: Unspecified; orders: Orders };

/** A node's id is larger than those of its operands. Every number has the id 0: see `identityOf`. */
type InGraph = { id: number; graph: Graph };

export type Variable = InGraph & { op: "variable"; name: string; meaning: Meaning };

export type Expr =
  | Variable
  | { id: 0; graph: undefined; op: "number"; value: number }
  | (InGraph & { op: "add" | "mul" | "pow"; a: Expr; b: Expr })
  | (InGraph & { op: "call"; name: FunctionName; a: Expr; indices: Expr[] });

/** Five times what rotating quintic Horndeski theory needs, and reached within seconds by what has no end. */
export const MAX_NODES = 500_000;

/** Its message says which limit was passed. */
export class TooLarge extends Error {}

const OP_CODES = { add: 0, mul: 1, pow: 2 };
/** 2³² over the golden ratio, which spreads neighbouring ids most evenly. */
const GOLDEN_MULTIPLIER = 0x9e3779b1;

const isSame = (a: Expr, b: Expr): boolean =>
  a === b || (a.op === "number" && b.op === "number" && Object.is(a.value, b.value));

/** The nodes of one derivation. Each has its own, so that what is generated doesn't depend on what was before. */
export class Graph {
  private size = 0;
  private readonly nodes = new Map<number | string, Expr>();
  private readonly numberKeys = new Map<number, number>();

  constructor(readonly maxNodes = MAX_NODES) {}

  newId(): number {
    if (++this.size < this.maxNodes) return this.size;
    throw new TooLarge(`an expression graph can have at most ${this.maxNodes.toLocaleString("en")} nodes`);
  }

  binary(op: keyof typeof OP_CODES, a: Expr, b: Expr): Expr {
    // A hash of 32 bits, since a wider key would be allocated at every look-up.
    const hash = Math.imul(this.keyOf(a), GOLDEN_MULTIPLIER) + 3 * this.keyOf(b) + OP_CODES[op];
    for (let key = hash | 0; ; key = (key + 1) | 0) {
      const node = this.nodes.get(key);
      if (!node) return this.enter(key, { id: this.newId(), graph: this, op, a, b });
      if (node.op === op && isSame(node.a, a) && isSame(node.b, b)) return node;
    }
  }

  call(name: FunctionName, a: Expr, indices: Expr[]): Expr {
    const key = `${name} ${[a, ...indices].map(identityOf)}`;
    return (
      this.nodes.get(key) ?? this.enter(key, { id: this.newId(), graph: this, op: "call", name, a, indices })
    );
  }

  private enter(key: number | string, node: Expr): Expr {
    this.nodes.set(key, node);
    return node;
  }

  private keyOf(e: Expr): number {
    if (e.graph === this) return e.id;
    if (e.op !== "number") throw new Error("expressions of two derivations were mixed");
    let key = this.numberKeys.get(e.value);
    if (key === undefined) this.numberKeys.set(e.value, (key = this.newId()));
    return key;
  }
}

export const ZERO: Expr = { id: 0, graph: undefined, op: "number", value: 0 };
export const ONE: Expr = { id: 0, graph: undefined, op: "number", value: 1 };

/** The same for equal expressions of one graph, and for no others. */
export const identityOf = (e: Expr): string => (e.op === "number" ? `=${e.value}` : `${e.id}`);

/** One operand at least is no number, since numbers are folded. */
const binary = (op: keyof typeof OP_CODES, a: Expr, b: Expr): Expr =>
  ((a.graph ?? b.graph) as Graph).binary(op, a, b);

export function number(value: number): Expr {
  if (value === 0) return ZERO;
  return value === 1 ? ONE : { id: 0, graph: undefined, op: "number", value };
}

export function variable(graph: Graph, name: string, meaning: Meaning): Variable {
  return { id: graph.newId(), graph, op: "variable", name, meaning };
}

export function unspecified(
  graph: Graph,
  name: string,
  axes: readonly number[],
  isInfinitesimal = false,
): Unspecified {
  return { graph, name, axes, isInfinitesimal, jets: new Map() };
}

/** The derivative of `of` to the given orders. */
export function jet(of: Unspecified, inX = 0, inTheta = 0, inT = 0, inPhi = 0): Variable {
  const suffix = "x".repeat(inX) + "θ".repeat(inTheta) + "t".repeat(inT) + "φ".repeat(inPhi);
  let known = of.jets.get(suffix);
  if (!known) {
    const orders: Orders = [inX, inTheta, inT, inPhi];
    known = variable(of.graph, suffix ? `${of.name}_${suffix}` : of.name, { kind: "jet", of, orders });
    of.jets.set(suffix, known);
  }
  return known;
}

/** The axis of each of a jet's derivatives in turn. */
export const axesOf = (orders: Orders): number[] =>
  orders.flatMap((count, i) => Array<number>(count).fill(JET_AXES[i]));

/** The function of which `e` is a jet, if it is one. */
export const functionOf = (e: Expr): Unspecified | undefined =>
  e.op === "variable" && e.meaning.kind === "jet" ? e.meaning.of : undefined;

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

export function call(name: FunctionName, a: Expr, indices: Expr[] = []): Expr {
  const graph = a.graph ?? indices.find((index) => index.graph)?.graph;
  if (graph || a.op !== "number") return (graph as Graph).call(name, a, indices);
  const value = FUNCTIONS[name].real(
    a.value,
    indices.map((index) => splitCoefficient(index)[0]),
  );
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
