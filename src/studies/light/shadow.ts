/** The shadow that a black hole casts on a bright sky, for an observer at infinity. */
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import { brief } from "../../core/no-solution.js";
import type { Report } from "../../core/solver/report.js";
import type { Solution } from "../../core/solver/solution.js";
import type { TheoryText } from "../../core/theory.js";
import { onTheSky, type Source } from "../geometry/observer.js";
import { geometryOf } from "../geometry/of-solution.js";

import { radiansOf } from "./ray.js";
import { silhouetteOf, type Silhouette } from "./silhouette.js";

export interface ShadowOptions extends Source {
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
  /** The angle of GM/c², if the mass in suns and the distance were given. */
  microarcsecondsPerMass?: number;
}

/** Rounding in the rays leaves about the least, and a coarser edge than the most would save little. */
const TOLERANCES = { least: 1e-10, most: 1e-5 };

export function shadow(solution: Solution, options: ShadowOptions = {}): Shadow {
  const { inclination = 90, tol = DEFAULT_TOLERANCE } = options;
  const tolerance = Math.min(Math.max(tol, TOLERANCES.least), TOLERANCES.most);
  const geometry = geometryOf(solution, "a shadow", "flat");
  const { unit: mass, spin } = geometry;
  const sky = onTheSky(geometry, options);
  const { curve, areaRadius, width, height, offset, ...quality } = silhouetteOf(
    geometry,
    radiansOf(inclination),
    tolerance,
  );
  if (geometry.inner === "throat") quality.notes.push("Rays that pass the throat are counted as dark.");
  if (mass !== geometry.mass)
    quality.notes.push(
      `It has no positive mass, so ${brief(mass)} stands for the mass as the unit of length.`,
    );
  return {
    kind: "shadow",
    theory: solution.theory.text,
    solution: solution.toJSON(),
    inclination,
    mass,
    spin,
    ...sky,
    areaRadius: mass * areaRadius,
    width: mass * width,
    height: mass * height,
    offset: mass * offset,
    ...quality,
    curve: curve.map(([a, b]) => [mass * a, mass * b]),
  };
}
