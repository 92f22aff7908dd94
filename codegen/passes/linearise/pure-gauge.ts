/** Tests the linearised equations on a change of coordinates, which must solve them wherever the background solves its own. */
import { seededRandom } from "../../../contract/random.js";
import { add, mul, sub, type Expr, type Variable } from "../../algebra/expression.js";
import { relativeSize } from "../../algebra/sample.js";
import type { Constant } from "./ansatz.js";
import type { Linearisation } from "./emit.js";
import { contraction, type Components } from "./null-frame.js";
import { backgroundJets } from "./side-programs.js";
import { symbolIn } from "./symbols.js";

/** A solution, by its constants and by the jets of its fields at some places. */
export interface SolutionSample {
  constants: Record<Constant["kind"], Record<string, number | null>>;
  points: { y: number; theta: number; jets: number[] }[];
}

/** For each equation, its change along a vector field whose components are free functions. */
function changesAlongAVector({ theory, covariant, ansatz, background }: Linearisation): Expr[] {
  const { chart, frame, fields } = ansatz;
  const free = [0, 1, 2, 3].map((a) => chart.declare(symbolIn(theory, `xi_${a}`), true).value);
  const xi = frame.withDerivatives(1, ([a]) => free[a]);
  const lieDerivatives = fields.map(({ background: own }, i): Components => {
    if (!own) return ([a, b]) => add(xi([a, b]), xi([b, a]));
    const field = frame.withDerivatives(covariant.fields[i].perturbation.rank, own);
    return (indices) =>
      contraction((raised, d) =>
        indices.reduce(
          (total, a) => add(total, mul(field([raised]), xi([d, a]))),
          mul(xi([raised]), field([...indices, d])),
        ),
      );
  });
  const linearised = background.lineariser(lieDerivatives);
  // The equations are carried along too. Taking that off removes the third derivatives, which a solution knows badly.
  return covariant.equations.map(({ value }) => {
    const carried = contraction((raised, d) => mul(xi([raised]), frame.along[d](background.valueOf(value))));
    return sub(background.evaluated(linearised(value)), chart.separated(carried));
  });
}

/** The most that is left of any equation, relative to the terms that cancel in it. */
export function pureGaugeResidual(
  linearisation: Linearisation,
  { constants, points }: SolutionSample,
): number {
  const { ansatz } = linearisation;
  const changes = changesAlongAVector(linearisation);
  const random = seededRandom(1);
  const sizes = points.flatMap(({ y, theta, jets }) => {
    const values = new Map<Variable, number>([
      [ansatz.chart.z, 1 - y],
      [ansatz.chart.coordinates[2], theta],
      ...ansatz.constants.map((c): [Variable, number] => [
        c.variable,
        constants[c.kind][c.name] ?? c.value ?? NaN,
      ]),
      ...backgroundJets(ansatz).map((v, i): [Variable, number] => [v, jets[i]]),
    ]);
    // Whatever the solution doesn't fix is arbitrary: the vector's jets, and the harmonic.
    const valueOf = (v: Variable): number =>
      values.get(v) ?? (values.set(v, random() - 0.5).get(v) as number);
    return changes.map((change) => relativeSize(change, valueOf));
  });
  return Math.max(...sizes);
}
