/** The change of the field equations, from Cartan's calculus in the perturbed frame. */
import { add, mul, sum, times, ZERO, type Expr } from "../../algebra/expression.js";
import { substitution } from "../../algebra/traverse.js";
import { AXES } from "../../tensor/tensor.js";
import type { Ansatz } from "../linearise/ansatz.js";
import type { CovariantEquations } from "../linearise/covariant-equations.js";
import type { TensorField } from "../linearise/covariant-jets.js";
import { Frame } from "../linearise/frame.js";
import {
  actOnIndices,
  INVERSE_METRIC,
  PARTNER,
  tabulated,
  type Components,
} from "../linearise/null-frame.js";
import { harmonicOf } from "../linearise/project.js";
import type { Stages } from "./stages.js";

/** Gives a covariant expression its value on the perturbed spacetime. */
function onPerturbed(
  { jets, fields }: CovariantEquations,
  ansatz: Ansatz,
  stages: Stages,
): (e: Expr) => Expr {
  const { chart, forms } = ansatz;
  const { epsilon, named } = stages;
  const removed = new Set<unknown>(
    ansatz.fields[0].functions.filter(({ keptFrom }) => keptFrom === Infinity),
  );
  const inGauge = substitution((v) => (removed.has(chart.jetOf(v)?.of) ? ZERO : undefined));
  const changes = ansatz.fields.map(({ perturbation }) =>
    tabulated((indices) => named(mul(epsilon, inGauge(perturbation(indices))))),
  );
  const halfMetric = (a: number, b: number): Expr => times(1 / 2, changes[0]([a, b]));
  const plain = forms.map((form) => form.map(named));
  // θ^a gains ½ h^a_b θ^b, so that the frame stays a null one.
  const perturbed = plain.map((form, a) =>
    form.map((part, mu) => {
      const gain = sum(AXES.map((b) => mul(halfMetric(PARTNER[a], b), plain[b][mu])));
      return named(add(part, times(INVERSE_METRIC[a], gain)));
    }),
  );
  const frame = new Frame(perturbed, stages.partials, named);

  const tensors = new Map<TensorField, Components>();
  fields.forEach(({ background: field }, i) => {
    if (!field) return;
    const own: Components = (indices) => named((ansatz.fields[i].background as Components)(indices));
    const whole = tabulated((at) => named(sum([own(at), changes[i](at), actOnIndices(halfMetric, own, at)])));
    tensors.set(field, frame.withDerivatives(field.rank, whole));
  });
  // Each derivative of the curvature is taken of the independent components of the one before.
  const lower: Components = (indices) => valueOf(jets.component(jets.curvature, indices));
  tensors.set(jets.curvature, (indices) =>
    (indices.length === 4 ? frame.curvature : frame.withDerivatives(indices.length - 1, lower))(indices),
  );
  const valueOf = substitution((v) => {
    const jet = jets.jetOf(v);
    const tensor = jet && tensors.get(jet.field);
    return tensor && jets.meaningOf(jet, tensor);
  });
  return valueOf;
}

/** One for each function of the ansatz, as `project` gives them. */
export function perturbedEquations(covariant: CovariantEquations, ansatz: Ansatz, stages: Stages): Expr[] {
  const valueOf = onPerturbed(covariant, ansatz, stages);
  return ansatz.fields.flatMap(({ functions, perturbation }, field) => {
    const own = covariant.equations.filter((equation) => equation.field === field);
    const components = own.map(({ indices }) => perturbation(indices));
    return functions.map((of) => {
      const { directions } = harmonicOf(of, components, ansatz.chart);
      const parts = own.map(({ value }, i) =>
        directions[i] === ZERO ? ZERO : mul(directions[i], stages.change(valueOf(value))),
      );
      return ansatz.chart.separated(stages.resolved(sum(parts)));
    });
  });
}
