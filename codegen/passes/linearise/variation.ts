/** How the frame's components of the curvature, the fields and their derivatives change when the fields do. */
import { add, sub, sum, times, ZERO, type Expr, type Variable } from "../../algebra/expression.js";
import type { CovariantJets, TensorField } from "./covariant-jets.js";
import { actOnIndices, tabulated, type Components } from "./null-frame.js";

export interface Change {
  metric: Components;
  matter: Map<TensorField, Components>;
}

/** The frame changes with the metric, by −½ h e, so that it stays a null frame and the metric's components stay fixed. */
export function variationOf(jets: CovariantJets, { metric, matter }: Change): (v: Variable) => Expr {
  const halfMetric = (d: number, i: number): Expr => times(1 / 2, metric([d, i]));
  const connection = tabulated(([a, b, c]) =>
    sub(jets.along([b], halfMetric(a, c)), jets.along([a], halfMetric(b, c))),
  );

  /** The part that comes from the new frame, in the indices from `first` on. */
  const reframed = (field: TensorField, indices: number[], first: number): Expr => {
    const componentOf: Components = (last) => jets.component(field, [...indices.slice(0, first), ...last]);
    return actOnIndices(halfMetric, componentOf, indices.slice(first));
  };

  const ofCurvature: Components = ([a, b, c, d]) =>
    add(
      sub(jets.along([c], connection([a, b, d])), jets.along([d], connection([a, b, c]))),
      reframed(jets.curvature, [a, b, c, d], 2),
    );

  const ofField = (field: TensorField, undifferentiated: Components): Components => {
    const changed: Components = tabulated((indices) => {
      if (indices.length === field.rank) return undifferentiated(indices);
      const [inner, axis] = [indices.slice(0, -1), indices[indices.length - 1]];
      const componentOf: Components = (i) => jets.component(field, i);
      return sum([
        jets.along([axis], changed(inner)),
        reframed(field, indices, inner.length),
        actOnIndices((d, i) => connection([d, i, axis]), componentOf, inner),
      ]);
    });
    return changed;
  };

  const changes = new Map([[jets.curvature, ofField(jets.curvature, ofCurvature)]]);
  for (const [field, change] of matter)
    changes.set(
      field,
      ofField(field, (indices) => add(change(indices), reframed(field, indices, 0))),
    );

  return (v) => {
    const jet = jets.jetOf(v);
    const change = jet && changes.get(jet.field);
    return change ? jets.meaningOf(jet, change) : ZERO;
  };
}
