/** Picks the way to find modes that suits a theory's spacetime. */
import { InputError } from "../../../contract/input-error.js";
import type { Theory } from "../../core/theory.js";
import type { ModeFinders } from "./finder.js";
import { withoutModes, type ProbeOptions } from "./scope.js";
import { sphericalFinders } from "./spherical/finder.js";

export interface Method {
  finders(theory: Theory): Promise<ModeFinders>;
  /** m, where the user gives none. */
  usualOrder(l: number): number;
}

/** By the number of coordinates on which the hole depends, from one. */
const METHODS: Method[] = [
  { finders: sphericalFinders, usualOrder: () => 0 },
  {
    finders: async (theory) => (await import("./rotating/finder.js")).rotatingFinders(theory),
    usualOrder: (l) => l,
  },
];

export function methodFor(theory: Theory, options: ProbeOptions = {}): Method {
  const { kernel } = theory;
  const refusal = withoutModes(theory, options);
  if (refusal) throw new InputError(refusal);
  const { probe: kind, probeMass: mass = 0 } = options;
  if (kind)
    return {
      finders: async () => (await import("./probes/finder.js")).probeFinders({ kind, mass }),
      usualOrder: () => 0,
    };
  const method = METHODS.at(kernel.coordinates.length - 1);
  if (method) return method;
  throw new InputError(`modes are not available on the ${kernel.spacetime} spacetime`);
}
