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

/** The slope s in dt = dτ + s dy, which is the mean of those of the two null forms, and its derivative. */
export function slicing({ chart, forms }: Ansatz): Expr[] {
  if (!chart.isSpherical) return [];
  const slope = div(sum(forms.slice(0, 2).map(([alongTau, alongY]) => div(alongY, alongTau))), number(2));
  return [slope, chart.partials[1](slope)];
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

/** The coefficients of the second derivatives of the perturbation, in no gauge and in the frame that is at rest. */
export function principalSymbol(
  covariant: CovariantEquations,
  background: Background,
  { forms }: Ansatz,
): PrincipalSymbol {
  // After this boost ∂/∂τ has equal components along the two null forms.
  const boost = (indices: number[]): Expr => {
    const weight = indices.filter((i) => i === 1).length - indices.filter((i) => i === 0).length;
    return power(div(forms[0][0], forms[1][0]), weight / 2);
  };
  const { jets, fields, equations, variation } = covariant;
  const change = derivation((v) => (jets.orderOf(v) === 2 ? variation(v) : ZERO));
  const terms: SymbolTerm[] = [];
  const coefficients: Expr[] = [];
  equations.forEach(({ value, indices }, row) => {
    for (const [v, partial] of gradient(change(value))) {
      const of = jets.jetOf(v);
      const field = fields.findIndex(({ perturbation }) => perturbation === of?.field);
      const coefficient = field >= 0 && jets.orderOf(v) === 2 ? background.restricted(partial) : ZERO;
      if (!of || coefficient === ZERO) continue;
      const own = of.indices.slice(0, -2).join();
      const column = equations.findIndex(
        (equation) => equation.field === field && equation.indices.join() === own,
      );
      terms.push({ row, column, axes: of.indices.slice(-2) as [number, number] });
      coefficients.push(mul(boost([...indices, ...of.indices]), coefficient));
    }
  });
  return { components: equations.map(({ field, indices }) => ({ field, indices })), terms, coefficients };
}
