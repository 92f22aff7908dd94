/** Empty space must solve the equations, or no black hole has the far end that its spacetime assumes. */
import { layoutOf, type Kernel } from "../../../contract/kernel.js";
import { lengthUnit } from "../../core/kernel/units.js";
import { NoSolution } from "../../core/no-solution.js";

/**
 * In units of the horizon's curvature. Below this lies the rounding of a potential at its minimum; and a constant
 * so small that it passes is still caught by the solver, since it grows as r² against the other terms.
 */
const LEAST_VACUUM_ENERGY = 1e-13;
/** The curvatures of empty space that are tried, in the same units: ten to a decade, from that least one to its inverse. */
const CURVATURES = Array.from({ length: 261 }, (_, i) => LEAST_VACUUM_ENERGY * 10 ** (i / 10));

const CURVED_ENDS: Partial<Record<string, [space: string, sign: string]>> = {
  ads: ["anti-de Sitter", "negative"],
  ds: ["de Sitter", "positive"],
};

export function requireVacuum(kernel: Kernel, parameters: readonly number[]): void {
  const { vacuum, premises, unknowns, roles, ends } = kernel;
  if (vacuum.names.length + premises.names.length === 0) return;
  const layout = layoutOf(kernel);
  const input = new Float64Array(layout.size);
  input.set(parameters, layout.parameters);
  const margins = new Float64Array(premises.names.length);
  premises.value(input, margins);
  const unmet = premises.names.find((_, i) => !(margins[i] > 0));
  if (unmet) throw new NoSolution("unphysical", unmet);

  const residualsAt = (curvature?: number): Float64Array => {
    const residuals = new Float64Array(vacuum.names.length);
    if (curvature) input[layout.unknowns + unknowns.indexOf(roles.vacuumCurvature ?? "")] = curvature;
    vacuum.value(input, residuals);
    return residuals;
  };

  if (roles.vacuumCurvature) {
    const signs = new Set(CURVATURES.map((curvature) => Math.sign(residualsAt(curvature)[0])));
    // Where the equation has no value, it can't tell.
    if (signs.size > 1 || signs.has(NaN)) return;
    const [space, sign] = CURVED_ENDS[ends[1]] ?? ["curved", "different"];
    throw new NoSolution(
      "unphysical",
      `this theory has no ${space} space to end in: empty space of no such curvature solves ${vacuum.names[0]}. ` +
        `It needs a ${sign} cosmological constant, the Λ of R - 2Λ; for another, choose another spacetime`,
    );
  }
  const size = lengthUnit(kernel, parameters);
  const failed = residualsAt().findIndex((residual) => Math.abs(residual) * size ** 2 > LEAST_VACUUM_ENERGY);
  if (failed < 0) return;
  throw new NoSolution(
    "unphysical",
    `this theory is not asymptotically flat: empty flat space doesn't solve ${vacuum.names[failed]}. ` +
      "The action must have no cosmological constant, and a potential and its slope must vanish at each scalar's value at infinity",
  );
}
