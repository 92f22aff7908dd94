import { lineOf, type Span } from "../../contract/input-error.js";
import type { Field, Parameter, Roles } from "../../contract/kernel.js";
import type { Graph, Unspecified, Variable } from "../algebra/expression.js";
import { quote, type Name } from "./ast.js";
import type { Formula, Scope } from "./scope.js";

export interface Named extends Formula {
  name: string;
  /** What a spacetime's file calls it, before a field's name is put in. Missing for the user's own. */
  templateName?: string;
  /** The power of length that a spacetime's file declares: NaN if it has no one power, and missing for the user's own. */
  dimension?: number;
  /** The factor on its natural size, against which its error is measured. */
  slack?: number;
}

export interface Matter {
  /** As in its declaration, such as "scalar". */
  kind: string;
  /** The number of its indices. */
  rank: 0 | 1 | 2;
  /** The way in which it was declared, as its kind's file calls that: "odd scalar". */
  ansatz: string;
  name: Name;
  scope: Scope;
  parity: Field["parity"];
}

export interface Condition extends Formula {
  place: Formula;
  /** Missing in `at infinity`. */
  coordinate?: Name;
}

/** A theory on one spacetime, or a plain problem, with every name bound and nothing yet evaluated. */
export interface Theory {
  graph: Graph;
  description: string;
  spacetime: string | null;
  spacetimes: string[];
  /** Where a message about the file as a whole points. */
  origin: Span;
  /** What a label calls each file. It doesn't depend on where the file lies. */
  fileNames: ReadonlyMap<Span["source"], string>;
  /** The scope of the prelude and the spacetime. */
  library: Scope;
  /** (t, x, θ, φ); a plain problem uses only the second. */
  chart: Variable[];
  coordinates: { variable: Variable; from: Formula; to: Formula }[];
  fields: ({ of: Unspecified; span: Span; guess?: Formula } & Pick<
    Field,
    "role" | "parity" | "roles" | "continues"
  >)[];
  unknowns: { variable: Variable; guess: Formula; dimension?: number }[];
  parameters: { variable: Variable; value: Formula; role: Parameter["role"]; dimension?: number }[];
  shapes: { of: Unspecified; ansatz: Formula; parity: Field["parity"] }[];
  matter: Matter[];

  /** Made when a complex field first needs it. */
  imaginaryUnit?: Variable;

  action?: Formula;
  /** The covariant equations that the user wrote. */
  fieldEquations: Formula[];
  /** The equations that are solved: the user's own in a plain problem, and otherwise the spacetime's. */
  equations: Formula[];
  /** `text` says what it means if one is broken. */
  constraints: (Formula & { text?: string })[];
  /** Each is said of a solution unless its formula is positive there. */
  notes: (Formula & { text: string })[];
  /** Formulas of the parameters. Where one is not positive, its text says why there is no solution to look for. */
  premises: (Formula & { text: string })[];
  conditions: Condition[];
  requirements: Formula[];
  outputs: Named[];
  profiles: Named[];
  exports: Named[];
  legend: string | null;
  work: { force: Formula; displacement: Formula }[];
  /** The shapes and fields of empty flat space; those not listed vanish there. */
  vacuum: { of: Formula; value: Formula }[];

  ends: string[];
  positive: string[];
  /** By their template names. */
  favourites: string[];
  roles: Roles;
  reducesTo: string | null;
}

/** Where a message about the action or the field equations points. */
export const spanOfDynamics = ({ action, fieldEquations, origin }: Theory): Span =>
  (action ?? fieldEquations[0])?.node.span ?? origin;

/** A file and a line, in words that are the same wherever the file lies. */
export const shortPlace = ({ fileNames }: Theory, span: Span): string =>
  `${fileNames.get(span.source)}:${lineOf(span)}`;

/** A formula as it was typed, or some other text of its file, but with the user's own name for a matter field. */
export function inUsersNames({ matter }: Theory, { node, scope }: Formula, text = quote(node.span)): string {
  const name = matter.find((field) => field.scope === scope)?.name.name;
  return name ? text.replace(/\bmatter/g, name) : text;
}

export const labelOf = (theory: Theory, formula: Formula): string =>
  `${inUsersNames(theory, formula)} (${shortPlace(theory, formula.node.span)})`;

/** `beyondVacuum(e, …)` is e in other shapes, which the rest of the equations don't know. */
export function inItsOwnShapes({ node, scope }: Formula): Formula {
  const left = node.kind === "sum" ? node.terms[0].node : node;
  return {
    node: (left.kind === "reference" && left.name === "beyondVacuum" && left.args?.[0]) || node,
    scope,
  };
}
