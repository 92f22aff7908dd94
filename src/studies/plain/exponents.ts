/** How small changes of a solution vary along x, if the linearised equations are frozen at one place. */
import { complex, type Complex } from "../../../contract/complex.js";
import type { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { DenseLu } from "../../core/linear/dense-lu.js";
import { plainWorkspace } from "../../core/linear/multiply.js";
import { eigenvalues } from "../modes/complex/eigenvalues.js";
import { matrixFrom } from "../modes/complex/matrix.js";
import { plainWorkspace as plainComplexWorkspace } from "../modes/complex/workspace.js";

/** The λ of the solutions exp(λx) at the place of an input; none where the principal part is singular. */
export function localExponents(evaluator: KernelEvaluator, input: Float64Array): Complex[] {
  const { fields, equations } = evaluator.kernel;
  const jacobian = new Float64Array(fields.length * evaluator.layout.size);
  equations.linearise(input, new Float64Array(fields.length), jacobian);
  return exponentsFrom(evaluator, jacobian);
}

function rootsOf(constant: number, linear: number, quadratic: number): Complex[] {
  const middle = -linear / (2 * quadratic);
  const square = middle ** 2 - constant / quadratic;
  if (!Number.isFinite(square)) return [];
  const half = Math.sqrt(Math.abs(square));
  return square < 0
    ? [complex(middle, half), complex(middle, -half)]
    : [complex(middle + half), complex(middle - half)];
}

/** The same from the equations' derivatives there, by the companion matrix. */
export function exponentsFrom(
  { kernel: { fields }, layout }: KernelEvaluator,
  jacobian: Float64Array,
): Complex[] {
  const entry = (row: number, field: number, derivative: number): number =>
    jacobian[row * layout.size + layout.jets + field * layout.jetSize + derivative];
  if (fields.length === 1 && fields[0].order === 2)
    return rootsOf(entry(0, 0, 0), entry(0, 0, 1), entry(0, 0, 2));
  const principal = new DenseLu(fields.length, plainWorkspace).factorise((row) =>
    fields.map(({ order }, field) => entry(row, field, order)),
  );
  const states = fields.flatMap(({ order }, field) =>
    Array.from({ length: order }, (_, derivative) => ({
      field,
      derivative,
      isLast: derivative === order - 1,
    })),
  );
  const highest = states.map(({ field, derivative }) =>
    principal.solve(Float64Array.from(fields, (_, row) => -entry(row, field, derivative))),
  );
  const companion = matrixFrom(states.length, states.length, (i, j) =>
    complex(states[i].isLast ? highest[j][states[i].field] : Number(j === i + 1)),
  );
  return eigenvalues(companion, plainComplexWorkspace) ?? [];
}
