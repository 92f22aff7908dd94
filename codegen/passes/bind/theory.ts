import type { Span } from "../../../contract/input-error.js";
import type { Field } from "../../../contract/kernel.js";
import type { Unspecified, Variable } from "../../algebra/expression.js";
import type { Formula, Scope } from "../../syntax/scope.js";
import type { Name } from "../../syntax/ast.js";

export interface Named extends Formula {
  name: string;
}

export interface Condition extends Formula {
  place: Formula;
  coordinate: Name;
}

/** A theory on one spacetime, or a plain problem, with every name bound and nothing yet evaluated. */
export interface Theory {
  description: string;
  spacetime: string | null;
  spacetimes: string[];
  /** Where a message about the file as a whole points. */
  origin: Span;
  /** The scope of the prelude and the spacetime. */
  library: Scope;
  /** (t, x, θ, φ); a plain problem uses only the second. */
  chart: Variable[];
  coordinates: { variable: Variable; from: Formula; to: Formula }[];
  fields: { of: Unspecified; role: Field["role"]; span: Span; guess?: Formula }[];
  unknowns: { variable: Variable; guess: Formula }[];
  parameters: { variable: Variable; value: Formula; isHair: boolean }[];
  shapes: { of: Unspecified; ansatz: Formula }[];
  matter: { kind: "scalar" | "vector"; name: Name; scope: Scope }[];

  action?: Formula;
  /** The covariant equations that the user wrote. */
  fieldEquations: Formula[];
  /** The equations that are solved: the user's own in a plain problem, and otherwise the spacetime's. */
  equations: Formula[];
  constraints: Formula[];
  conditions: Condition[];
  requirements: Formula[];
  outputs: Named[];
  profiles: Named[];
  work: { force: Formula; displacement: Formula }[];
}
