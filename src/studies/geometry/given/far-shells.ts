/** A given metric at radii that double, from which its limits far away are read. */
import type { RadialJet } from "../../../../contract/metric.js";
import { limitOf, type Estimate } from "../limit.js";
import { root } from "../radial-jet.js";
import type { LineElement, Shell } from "./line-element.js";
import type { Span } from "./walk.js";

/** A limit that isn't known to this share of its size is taken not to exist. */
const SETTLED = 1e-5;

/** `rest` is how far the outermost shell still is from it. */
export type Limit = Estimate & { rest: number };

export interface FarShell extends Shell {
  /** The areal radius R, and |∇R|², which is 1 − 2m / R, with their slopes. */
  R: RadialJet;
  rounding: number;
  gradient: Omit<RadialJet, "curvature">;
}

export function farShells(element: LineElement, from: number, { most, isBlurred }: Span): FarShell[] {
  const shells: FarShell[] = [];
  for (let r = 2 ** Math.ceil(Math.log2(from)); r < most; r *= 2) {
    const shell = element.shellAt(r);
    const [R, { value, slope }] = [root(shell.area), shell.radial];
    const gradient = {
      value: value * R.slope ** 2,
      slope: R.slope * (slope * R.slope + 2 * value * R.curvature),
    };
    const rounding = isBlurred[1]
      ? Math.max(element.roundingAt(r, 1e-6), shells.at(-1)?.rounding ?? 0)
      : Number.EPSILON;
    shells.push({ ...shell, R, gradient, rounding });
  }
  return shells;
}

/** Undefined if there is none. `terms` is the size of what cancels in a value, and `size` its natural one. */
export const limitAlong = (
  shells: FarShell[],
  of: (shell: FarShell) => [value: number, terms?: number],
  size: number,
): Limit | undefined => {
  const found = limitOf(
    shells.map((shell) => {
      const [value, terms = value] = of(shell);
      return { value, error: 4 * shell.rounding * Math.abs(terms) };
    }),
  );
  if (!(found.error <= SETTLED * Math.max(size, Math.abs(found.value)))) return undefined;
  const rest = Math.abs(of(shells[shells.length - 1])[0] - found.value);
  return { ...found, rest, value: Math.abs(found.value) <= found.error ? 0 : found.value };
};
