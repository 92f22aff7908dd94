/** What the evaluation of a formula can see and ask for. */
import { InputError, type Span } from "../../contract/input-error.js";
import { TooLarge, type Expr, type Variable } from "../algebra/expression.js";
import type { Simplifier } from "../algebra/simplify.js";
import type { Node } from "../syntax/ast.js";
import type { Entry, Formula, Scope } from "../syntax/scope.js";
import type { Theory } from "../syntax/theory.js";
import type { Geometry } from "./geometry.js";
import type { Readings } from "./readings.js";
import type { Slot, Tensor } from "./tensor.js";

export interface Context {
  scope: Scope;
  /** The arguments of the function whose body this is. */
  locals: ReadonlyMap<string, Expr>;
  /** True within an action or a field equation, where the ansatz is out of sight. */
  isCovariant: boolean;
}

export type Definition = Entry & { kind: "definition" };

/** What the spacetime's files may ask of the action: `variation(N)` and `momentum(N)`. */
export interface Variational {
  variation(of: Expr): Expr;
  momentum(of: Expr): Expr;
}

/** Thrown where the spacetime asks for what a theory lacks, as one without an action lacks the entropy. */
export class Inapplicable extends Error {}

/** What a built-in function needs of the expander. */
export interface Evaluation {
  theory: Theory;
  simplifier: Simplifier;
  readings: Readings;
  /** ∂/∂t, ∂/∂x, ∂/∂θ and ∂/∂φ. */
  derivatives: ((e: Expr) => Expr)[];
  /** Stands for a function's argument while the function is differentiated. */
  placeholder: Variable;
  variational?: Variational;
  geometry(): Geometry;
  scalar(formula: Formula, isCovariant?: boolean): Expr;
  /** An evaluation in which a definition has this value. */
  holding(entry: Entry, value: Expr, span: Span): Evaluation;
  evaluate(node: Node, context: Context): Tensor;
  evaluateScalar(node: Node, context: Context): Expr;
  definition(entry: Definition, covariantUse: boolean, args: Expr[]): Tensor;
  withIndices(tensor: Tensor, reference: { indices: Slot[]; span: Span }): Tensor;
}

export class BeyondSizeLimit extends InputError {}

/** Turns the passing of a limit into an error at the formula that caused it. */
export function withinSizeLimit<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const hint = "Look for a definition that multiplies out many times, or a tensor of very high rank.";
    throw new BeyondSizeLimit(`this is too large: ${error.message}`, hint, span);
  }
}
