/** The equation that varying each function of the ansatz gives, as a sum of the functions' jets with coefficients. */
import type { PerturbedFunction, Term } from "../../../contract/perturbation.js";
import { gradient, partialDerivative } from "../../algebra/differentiate.js";
import { mul, sum, ZERO, type Expr } from "../../algebra/expression.js";
import { Simplifier } from "../../algebra/simplify.js";
import { substitution, variablesOf } from "../../algebra/traverse.js";
import type { Ansatz, AnsatzFunction } from "./ansatz.js";
import type { Background } from "./background.js";
import type { Chart } from "./chart.js";
import type { CovariantEquation, CovariantEquations } from "./covariant-equations.js";
import { tabulated, type Components } from "./null-frame.js";

export interface Projection {
  /** Of each field, without the functions that the gauge always removes. */
  perturbations: Components[];
  functions: PerturbedFunction[];
  /** The coefficients hold the background's components unevaluated. */
  terms: (Term & { coefficient: Expr })[];
}

const PHI = 3;

/**
 * A function enters its field through a scalar, a vector or a tensor harmonic, which has that many derivatives in θ and
 * exists from that l on. The components that the highest derivative stands in are those of the function's equation.
 */
export function harmonicOf(
  of: AnsatzFunction,
  components: Expr[],
  chart: Chart,
): { rank: number; directions: Expr[] } {
  const jets = variablesOf(...components).flatMap((v) => chart.jetOf(v) ?? []);
  const rank = Math.max(...jets.filter((jet) => jet.of === of).map(({ orders }) => orders[2]));
  const { simplify } = new Simplifier();
  const highest = chart.jet(of, [0, 0, rank]);
  return {
    rank,
    directions: components.map((e) => simplify(chart.separated(partialDerivative(e, highest)))),
  };
}

const isAxial = ({ indices }: CovariantEquation): boolean =>
  indices.filter((i) => i === PHI).length % 2 === 1;

/** `isGauged` tells, for each field, whether the gauge may remove its functions whatever the parameters are. */
export function project(
  covariant: CovariantEquations,
  ansatz: Ansatz,
  background: Background,
  isGauged: boolean[],
): Projection {
  const { chart, simplify, fields } = ansatz;
  const all: { value: Expr }[] = fields.flatMap(({ functions }) => functions);
  const removed = new Set<unknown>(
    fields.flatMap(({ functions }, i) =>
      functions.filter(({ keptFrom }) => isGauged[i] && keptFrom === Infinity),
    ),
  );
  const inGauge = substitution((v) => (removed.has(chart.jetOf(v)?.of) ? ZERO : undefined));
  const perturbations = fields.map(({ perturbation }) =>
    tabulated((indices) => inGauge(perturbation(indices))),
  );
  const linearised = background.lineariser(perturbations);

  const projection: Projection = { perturbations, functions: [], terms: [] };
  fields.forEach(({ functions, perturbation }, field) => {
    const own = covariant.equations.filter((equation) => equation.field === field);
    const components = own.map(({ indices }) => perturbation(indices));
    for (const of of functions) {
      const { rank, directions } = harmonicOf(of, components, chart);
      const parts = own.map(({ value }, i) =>
        directions[i] === ZERO ? ZERO : mul(directions[i], linearised(value)),
      );
      for (const [v, partial] of gradient(sum(parts))) {
        const jet = chart.jetOf(v);
        const coefficient = jet?.of.isPerturbation ? simplify(partial) : ZERO;
        if (!jet || coefficient === ZERO) continue;
        const equation = projection.functions.length;
        projection.terms.push({ equation, function: all.indexOf(jet.of), orders: jet.orders, coefficient });
      }
      projection.functions.push({
        name: of.value.name,
        field: covariant.fields[field].name,
        parity: own.some((equation, i) => directions[i] !== ZERO && isAxial(equation)) ? "axial" : "polar",
        lowestDegree: rank,
        keptFrom: of.keptFrom === Infinity ? null : of.keptFrom,
      });
    }
  });
  const key = ({ equation, function: of, orders }: Term): number[] => [equation, of, ...orders];
  projection.terms.sort(
    (a, b) =>
      key(a)
        .map((value, i) => value - key(b)[i])
        .find(Boolean) ?? 0,
  );
  return projection;
}
