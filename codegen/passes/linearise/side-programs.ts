/** What goes with the linearised equations: the background's own equations in y, the gauge symmetries and the symbol. */
import type { PerturbationKernel, SymbolTerm } from "../../../contract/perturbation.js";
import { JET_ORDERS } from "../../../contract/kernel.js";
import { derivation, gradient } from "../../algebra/differentiate.js";
import {
  div,
  jet,
  mul,
  number,
  power,
  sub,
  sum,
  ZERO,
  type Expr,
  type Variable,
} from "../../algebra/expression.js";
import { sampleValue, SAMPLES } from "../../algebra/sample.js";
import { substitution } from "../../algebra/traverse.js";
import type { Theory } from "../../syntax/theory.js";
import type { Ansatz } from "./ansatz.js";
import type { Background } from "./background.js";
import { changesUnderGauge, type CovariantEquations } from "./covariant-equations.js";

/** The jets of the background's fields, in the order of the input. */
export function backgroundJets({ chart, backgroundFields }: Ansatz): Variable[] {
  const orders = JET_ORDERS.filter(([, inTheta]) => inTheta === 0 || !chart.isSpherical);
  return backgroundFields.flatMap((of) => orders.map(([inY, inTheta]) => chart.jet(of, [0, inY, inTheta])));
}

/** Equations of a spherical background with y for their coordinate, followed by their derivatives by the jets. */
export function equationsAlongY(theory: Theory, ansatz: Ansatz, equations: Expr[]): Expr[] {
  const { chart, backgroundCoordinate } = ansatz;
  const alongX = (e: Expr): Expr => div(chart.partials[1](e), chart.partials[1](backgroundCoordinate));
  const inY = substitution((v) => {
    if (v === theory.chart[1]) return backgroundCoordinate;
    if (v.meaning.kind !== "jet") return undefined;
    return Array.from({ length: v.meaning.orders[0] }).reduce<Expr>(alongX, jet(v.meaning.of));
  });
  const values = equations.map(inY);
  const jets = backgroundJets(ansatz);
  return [...values, ...values.map(gradient).flatMap((partials) => jets.map((v) => partials.get(v) ?? ZERO))];
}

/** −g_tt, that over the squared areal radius, and the slope of the tortoise coordinate; then the derivative of each. */
export function slicing({ chart, forms }: Ansatz): Expr[] {
  if (!chart.isSpherical) return [];
  const [outgoing, ingoing] = forms.slice(0, 2).map(([alongTau, alongY]) => div(alongY, alongTau));
  const redshift = mul(forms[0][0], forms[1][0]);
  const values = [redshift, div(redshift, power(forms[2][2], 2)), div(sub(ingoing, outgoing), number(2))];
  return [...values, ...values.map(chart.partials[1])];
}

/** For each field, the change in the equations under its gauge transformation, at one arbitrary point. */
export function gaugeBreaking(covariant: CovariantEquations): Expr[] {
  const atOnePoint = substitution((v) =>
    covariant.jets.jetOf(v) ? number(sampleValue(v, SAMPLES - 1)) : undefined,
  );
  return covariant.fields.map(({ kind, background }) =>
    kind === "vector" && background ? atOnePoint(sum(changesUnderGauge(covariant, background))) : ZERO,
  );
}

export type PrincipalSymbol = Omit<PerturbationKernel["symbol"], "coefficients"> & { coefficients: Expr[] };

/**
 * The coefficients of the second derivatives of the perturbation, in no gauge and in the frame that is at rest.
 * About a spherical hole those of the matter's perturbation itself follow, which give its masses.
 */
export function principalSymbol(
  covariant: CovariantEquations,
  background: Background,
  { forms, chart }: Ansatz,
): PrincipalSymbol {
  // After this boost ∂/∂τ has equal components along the two null forms.
  const boost = (indices: number[]): Expr => {
    const weight = indices.filter((i) => i === 1).length - indices.filter((i) => i === 0).length;
    return power(div(forms[0][0], forms[1][0]), weight / 2);
  };
  const { jets, fields, equations, variation } = covariant;
  const terms: SymbolTerm[] = [];
  const coefficients: Expr[] = [];
  for (const order of chart.isSpherical ? [2, 0] : [2]) {
    const change = derivation((v) => (jets.orderOf(v) === order ? variation(v) : ZERO));
    equations.forEach(({ value, indices }, row) => {
      for (const [v, partial] of gradient(change(value))) {
        const of = jets.jetOf(v);
        const field = fields.findIndex(({ perturbation }) => perturbation === of?.field);
        const isWanted = field >= (order === 0 ? 1 : 0) && jets.orderOf(v) === order;
        const coefficient = isWanted ? background.restricted(partial) : ZERO;
        if (!of || coefficient === ZERO) continue;
        const { rank } = of.field;
        const own = of.indices.slice(0, rank).join();
        const column = equations.findIndex(
          (equation) => equation.field === field && equation.indices.join() === own,
        );
        terms.push({ row, column, axes: of.indices.slice(rank) });
        coefficients.push(mul(boost([...indices, ...of.indices]), coefficient));
      }
    });
  }
  const components = equations.map(({ field, indices }) => ({ field, indices }));
  return { components, terms, coefficients, isOfAction: Boolean(background.theory.action) };
}
