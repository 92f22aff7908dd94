/** What the verdict covers. */
import type { Theory } from "../../core/theory.js";
import { withoutModes } from "../modes/scope.js";

/** The highest degree that is counted. From 2 on every field has its waves, and a higher one only adds to the barrier. */
export const COUNTED_DEGREES = { least: 2, most: 200, default: 4 };

export const stabilityRefusal = (theory: Theory): string | undefined =>
  (theory.kernel.given
    ? "a given metric has no equations, by which it could be stable or not"
    : withoutModes(theory)) ??
  (theory.kernel.coordinates.length > 1
    ? "the growing modes of a rotating hole can't be counted: `modes` tells whether one that it lists grows"
    : undefined);
