/** What must hold of a theory before it is worth looking for its black holes. */
import { InputError, printable } from "../../../contract/input-error.js";
import type { Kernel } from "../../../contract/kernel.js";
import type { Approximation } from "../../core/grids/grid.js";
import { KernelEvaluator } from "../../core/kernel/evaluator.js";
import { MARGIN, NEAR } from "../../core/precision.js";
import { localExponents } from "../plain/exponents.js";

export function requireSecondOrder({ higherOrder, address = "THEORY" }: Kernel): void {
  if (!higherOrder) return;
  const { order, place, couplings } = higherOrder;
  const theory = /^[\w./-]+$/.test(address) ? address : `'${printable(address).replaceAll("'", "'\\''")}'`;
  const others = couplings.slice(1).map((name) => ` --set ${name}=0`);
  throw new InputError(
    `${place}: this theory is of higher order: its field equations have derivatives of order ${order}`,
    `bhforge solves equations of second order. As an effective theory, it has a series: bhforge series ${theory} --in ${couplings[0]} --degree 1${others.join("")}\n` +
      "      To solve it in full, use the Gauss-Bonnet combination, or bring in an auxiliary scalar as for f(R).",
  );
}

/** Whether small changes of a black hole's guess oscillate for ever towards a flat end. */
export function hasFarWaves(kernel: Kernel, { grid, values }: Approximation): boolean {
  // A complex scalar's own file says whether it is bound.
  if (kernel.ends[1] !== "flat" || kernel.fields.some(({ roles }) => roles.frequencyParameter)) return false;
  // So near to the far end, a power of the radius has a local exponent of a few over that distance, and a wave far more.
  const distance = NEAR / MARGIN;
  const evaluator = new KernelEvaluator(kernel, grid).load(values);
  return localExponents(evaluator, evaluator.at(grid.siteAt(grid.axis.to - distance))).some(
    ({ re, im }) => Math.abs(im) > Math.max(Math.abs(re), MARGIN ** 2 / distance),
  );
}
