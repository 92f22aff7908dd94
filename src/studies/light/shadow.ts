/** The shadow that a black hole casts on a bright sky, for an observer at infinity. */
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { TheoryText } from "../../core/theory.js";
import { geometryOf } from "../geometry/of-solution.js";
import { requireWithin } from "./options.js";
import { radiansOf } from "./ray.js";
import { silhouetteOf, type Silhouette } from "./silhouette.js";

export interface ShadowOptions {
  /** Degrees from the axis of spin; 90, which is edge-on, if not given. */
  inclination?: number;
  /** The error allowed in tracing the edge, in masses; 1e-8 if not given. The solution's own error adds to it. */
  tol?: number;
}

/** Lengths are in the solution's units, except for `errorEstimate`, which is in masses. */
export interface Shadow extends Silhouette {
  kind: "shadow";
  theory: TheoryText;
  solution: Report;
  inclination: number;
  mass: number;
  /** J / M² */
  spin: number;
}

export const EDGE_ON = 90;
/** Rounding in the rays leaves about this much, and a coarser edge would save little. */
const [LEAST_TOLERANCE, MOST_TOLERANCE] = [1e-10, 1e-5];

export function shadow(solution: Solution, options: ShadowOptions = {}): Shadow {
  const { inclination = EDGE_ON, tol = DEFAULT_TOLERANCE } = options;
  const tolerance = Math.min(
    Math.max(requireWithin("the tolerance", tol, 0, 1), LEAST_TOLERANCE),
    MOST_TOLERANCE,
  );
  const geometry = geometryOf(solution, "a shadow", "flat");
  const { unit: mass, spin } = geometry;
  const { curve, areaRadius, width, height, offset, ...quality } = silhouetteOf(
    geometry,
    radiansOf(inclination),
    tolerance,
  );
  return {
    kind: "shadow",
    theory: solution.theory.text,
    solution: solution.toJSON(),
    inclination,
    mass,
    spin,
    areaRadius: mass * areaRadius,
    width: mass * width,
    height: mass * height,
    offset: mass * offset,
    ...quality,
    curve: curve.map(([a, b]) => [mass * a, mass * b]),
  };
}
