/** Puts a given metric and its fields into the equations of the theory that stands beside them. */
import { InputError } from "../../../contract/input-error.js";
import { div, functionOf, power, sub, THETA, times, X, ZERO } from "../../algebra/expression.js";
import type { Expr, Unspecified, Variable } from "../../algebra/expression.js";
import { relativeSize } from "../../algebra/sample.js";
import { variablesOf } from "../../algebra/traverse.js";
import { withoutInfinitesimals } from "../../algebra/truncate.js";
import { only, quote, type Statement } from "../../syntax/ast.js";
import type { Scope } from "../../syntax/scope.js";
import { inUsersNames, spanOfDynamics, type Matter } from "../../syntax/theory.js";
import { withinSizeLimit } from "../../tensor/context.js";
import type { Expander } from "../../tensor/expander.js";
import { jetSubstitution } from "../../tensor/vacuum.js";
import { bind } from "../bind/bind.js";
import { expand, type Expansion } from "../expand.js";
import { gather, type Job } from "../gather.js";
import { vary } from "../vary/vary.js";
import { homogeneousForm } from "./differentials.js";
import { componentsOf, DIFFERENTIALS, requireStationary, type Chart } from "./line-element.js";

export interface Violation {
  equation: string;
  /** The largest over the places, relative to the terms that should cancel; NaN if it is real at none. */
  size: number;
}

export interface Comparison {
  violations: Violation[];
  /** The fields that the file doesn't give, and that were taken as zero. */
  vanishing: string[];
}

/** No symmetry makes anything vanish at these. */
const ANGLES = [0.6, 2.1];
const LEFT_OUT: Statement["kind"][] = ["line", "given", "output", "guess", "at"];

const valueIn = (scope: Scope, name: string): Expr | undefined => {
  const entry = scope.own(name, 0);
  return entry?.kind === "value" ? entry.value : undefined;
};

/** The file's formulas for the shapes of `matter`: itself, or its components such as matter_t. */
function shapesOfField(value: Expr, { rank, name }: Matter, setting: Chart): Record<string, Expr> {
  requireStationary(value, setting, name.name, name.span);
  const [cause, hint] = [
    `the given ${name.name} has the wrong differentials`,
    "A scalar has none, and a vector reads: given A = -q / r * dt - p * cos(theta) * dphi",
  ];
  const form = homogeneousForm(value, setting.differentials, { degree: rank, cause, hint, span: name.span });
  return Object.fromEntries(
    [...form].map(([key, e]) => [
      ["matter", ...[...key].map((i) => DIFFERENTIALS[Number(i)].slice(1))].join("_"),
      e,
    ]),
  );
}

/** The values of the shapes; or the field that has a part for which this form of the metric has no room. */
function closedForms(
  expander: Expander,
  statements: Statement[],
  scope: Scope,
): Map<Unspecified, Expr> | Matter {
  const { chart, library, matter, coordinates } = expander.theory;
  const setting = { chart, differentials: DIFFERENTIALS.map((name) => valueIn(library, name) as Variable) };
  const [{ value: node }] = only(statements, "line");
  const { tt, tphi, rr, thetatheta, phiphi } = componentsOf(
    expander.scalar({ node, scope }),
    setting,
    node.span,
  );
  const [squaredLapse, dragging] = [sub(div(power(tphi, 2), phiphi), tt), times(-1, div(tphi, phiphi))];
  const values = new Map<Unspecified, Expr>();
  for (const [name, value] of Object.entries({ squaredLapse, rr, thetatheta, phiphi, dragging })) {
    const of = functionOf(valueIn(library, name) ?? ZERO);
    if (of) values.set(of, value);
  }
  for (const field of matter) {
    const given = only(statements, "given").find(({ name }) => name.name === field.name.name);
    if (!given) continue;
    const formula = expander.scalar({ node: given.value, scope });
    for (const [name, value] of Object.entries(
      shapesOfField(formula, { ...field, name: given.name }, setting),
    )) {
      const of = functionOf(valueIn(field.scope, name) ?? ZERO);
      if (
        !of ||
        of.isInfinitesimal ||
        (coordinates.length === 1 && variablesOf(value).includes(chart[THETA]))
      )
        return field;
      values.set(of, value);
    }
  }
  return values;
}

function equationsOf(expansion: Expansion): [name: string, components: Expr[]][] {
  const { theory } = expansion.expander;
  const written = theory.fieldEquations.map((formula): [string, Expr[]] => [
    quote(formula.node.span),
    [...expansion.expander.tensor(formula, true).components.values()],
  ]);
  if (!theory.action) return written;
  // Numbers decide here, so nothing need be multiplied out, and equations may be of any order.
  const { expander } = vary(expansion, { untruncated: true, simplify: (e) => e });
  const varied = theory.constraints.map((formula): [string, Expr[]] => [
    inUsersNames(theory, formula, formula.text),
    [expander.scalar(formula)],
  ]);
  return [...varied, ...written];
}

/** Tests each equation at these radii, for these values of the parameters. */
export function compareWithTheory(
  job: Job,
  parameters: Record<string, number>,
  radii: number[],
  isSpherical: boolean,
): Comparison | undefined {
  const gathered = gather(job);
  const { statements } = gathered;
  if (!statements.some(({ kind }) => kind === "action" || kind === "equation")) return undefined;
  const dynamics = statements.filter(({ kind }) => !LEFT_OUT.includes(kind));
  let misfit: Matter | undefined;
  for (const form of isSpherical ? ["given-spherical", "given-circular"] : ["given-circular"]) {
    const theory = bind({ ...gathered, statements: dynamics, spacetimes: [form] }, form);
    const comparison = withinSizeLimit(spanOfDynamics(theory), (): Comparison | undefined => {
      const expansion = expand(theory);
      const values = closedForms(
        expansion.expander,
        statements,
        (theory.action ?? theory.fieldEquations[0]).scope,
      );
      if (!(values instanceof Map)) return void (misfit = values);
      // One given function may be written in terms of another.
      const lower: (e: Expr) => Expr = jetSubstitution(expansion.expander, (of) =>
        lower(values.get(of) ?? ZERO),
      );
      const places = radii.flatMap((r) =>
        ANGLES.map(
          (theta) => (v: Variable) =>
            v === theory.chart[X] ? r : v === theory.chart[THETA] ? theta : parameters[v.name],
        ),
      );
      const violations = equationsOf(expansion).map(([equation, components]) => {
        const lowered = components.map((e) => lower(withoutInfinitesimals(e)));
        const sizes = places
          .map((at) => Math.max(0, ...lowered.map((e) => relativeSize(e, at))))
          .filter((size) => !Number.isNaN(size));
        return { equation, size: sizes.length > 0 ? Math.max(...sizes) : NaN };
      });
      const given = only(statements, "given").map(({ name }) => name.name);
      return {
        violations,
        vanishing: theory.matter.map(({ name }) => name.name).filter((name) => !given.includes(name)),
      };
    });
    if (comparison) return comparison;
  }
  const { name, span } = (misfit as Matter).name;
  const hint = "A vector may have parts in dt and dphi; or in dt and dr, if it and the metric are spherical.";
  throw new InputError(`the given ${name} has a part that can't be checked`, hint, span);
}
