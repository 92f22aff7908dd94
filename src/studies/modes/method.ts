/** Picks the way to find modes that suits a theory's spacetime. */
import { InputError, printable } from "../../../contract/input-error.js";
import type { Theory } from "../../core/theory.js";
import type { ModeFinders } from "./finder.js";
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

export function methodFor({ kernel, name }: Theory): Method {
  if (kernel.spacetime === null)
    throw new InputError(`${printable(name)} is a plain problem, and only a black hole has modes`);
  const method = METHODS.at(kernel.coordinates.length - 1);
  if (method) return method;
  throw new InputError(`modes are not available on the ${kernel.spacetime} spacetime`);
}
