import { times, type Expr } from "../../algebra/expression.js";
import type { Theory } from "../../syntax/theory.js";
import type { Definition } from "../../tensor/context.js";
import { Expander } from "../../tensor/expander.js";
import type { Tensor } from "../../tensor/tensor.js";
import type { Entry } from "../../syntax/scope.js";
import { INVERSE_METRIC, metricComponent, PARTNER, tensorOf, type Components } from "./null-frame.js";

/** A definition of a tensor, and the components that stand in for it. */
export type Given = [Entry | undefined, Components];

function asDeclared({ indices: slots }: Definition, lowered: Components): Tensor {
  return tensorOf(slots, (indices) => {
    const factor = indices.reduce(
      (total, index, i) => (slots[i].isUp ? total * INVERSE_METRIC[index] : total),
      1,
    );
    return times(factor, lowered(indices.map((index, i) => (slots[i].isUp ? PARTNER[index] : index))));
  });
}

/** Evaluates formulas in a null frame, where the metric is constant. */
export function frameExpander(theory: Theory, derivatives: ((e: Expr) => Expr)[], given: Given[]): Expander {
  const all = [[theory.library.find("metric", 2), metricComponent], ...given] as [Definition, Components][];
  const tensors = all.map(([entry, components]) => [entry, asDeclared(entry, components)] as const);
  return new Expander(theory, { derivatives, given: new Map(tensors) });
}
