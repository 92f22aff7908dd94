/** The masses of the fields far from the hole. */
import { complex, divide } from "../../../../contract/complex.js";
import { entryOf } from "../complex/matrix.js";
import type { LinearisedEquations } from "../linearised/equations.js";

/**
 * (μ · size)² for each field that has a mass, from its wave equation ∂τ² u + μ² u = … far away.
 * The equations' slices must reach spatial infinity.
 */
export function squaredMassesOf(equations: LinearisedEquations): Map<string, number> {
  const { kernel, size } = equations;
  const { jetSize } = kernel.background;
  const atInfinity = equations.pointAt(1).jets.map((part, i) => (i % (2 * jetSize) === 0 ? part : 0));
  const hasAngles = kernel.terms.some(({ orders }) => orders[2] > 0);
  // From one of these distances from infinity to the other a mass stays the same, and all else falls a hundredfold.
  const samples = [1e-6, 1e-7].map((z) =>
    equations.coefficientsAt({ y: complex(1 - z), jets: atInfinity }, { l: 2 }),
  );
  const masses = new Map<string, number>();
  kernel.functions.forEach(({ field, parity, lowestDegree }, own) => {
    const kind = kernel.fields.find(({ name }) => name === field)?.kind;
    // A vector's one axial function obeys a wave equation by itself, as a scalar does.
    if (kind === "metric" || (kind === "vector" && parity !== "axial")) return;
    const [plain, timed] = [0, 2].map((power) =>
      kernel.terms.findIndex(
        ({ equation, function: other, orders }) =>
          equation === own &&
          other === own &&
          orders.join() === [power, 0, hasAngles ? lowestDegree : 0].join(),
      ),
    );
    if (plain < 0 || timed < 0) return;
    const [far, further] = samples.map((sample) => divide(entryOf(sample, plain), entryOf(sample, timed)).re);
    if (Math.abs(further) > Math.abs(far) / 2) masses.set(field, further * size ** 2);
  });
  return masses;
}
