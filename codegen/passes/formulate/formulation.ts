import type { Field } from "../../../contract/kernel.js";
import type { Expr } from "../../algebra/expression.js";

export interface Quantity {
  name: string;
  value: Expr;
}

export interface Interval {
  from: number;
  to: number;
}

export const DIFFERENTIABLE_PARTS = [
  "equations",
  "lowerConditions",
  "upperConditions",
  "requirements",
  "outputs",
  "notes",
  "firstLaw",
] as const;
export const PLAIN_PARTS = [
  "constraints",
  "profiles",
  "metric",
  "vacuum",
  "premises",
  "fieldGuess",
  "unknownGuess",
] as const;

/** A well-posed problem, in the fields that are solved for. */
export interface Formulation {
  domain: Interval[];
  fields: Field[];
  parts: Record<(typeof DIFFERENTIABLE_PARTS | typeof PLAIN_PARTS)[number], Quantity[]>;
  metricComponents: [number, number][];
  exports: Quantity[];
  /** Puts the ansatz in the place of the shapes. */
  lower(e: Expr): Expr;
  /** What the files call the subexpressions that have a name. */
  names(): Map<Expr, string>;
}
