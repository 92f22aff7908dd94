/** Where a spherical hole's light ring is, and how far its throat reaches. Paths are laid out by these. */
import { evenlySpaced } from "../../../core/linear/vectors.js";
import { NO_TURN, type Path } from "./path.js";

/** Of log(y / (1 − y)): the places at which potentials and short waves are looked at. */
export const SURVEYED = evenlySpaced(-9, 12, 106);
/** κ · size of Schwarzschild's hole, and the middle of a path that suits it. */
export const USUAL_SURFACE_GRAVITY = 0.5;
const USUAL_MIDDLE = 0.2;

export interface Layout {
  real: Path;
  /** The frequency of the light ring, where f / r² is greatest. */
  lightRing: number;
  /** The σ of the surveyed places. */
  sigmas: number[];
  /** At a flat end r is this times e^σ. */
  radius: number;
}

/** From f / r² at the surveyed places. In anti-de Sitter space that may rise all the way, and any centre will do. */
export function layoutFrom(barriers: number[], surfaceGravity: number): Layout {
  const last = SURVEYED.length - 1;
  const highest = Math.max(...barriers);
  const top = barriers.indexOf(highest);
  const [before, after] = [barriers[top - 1], barriers[top + 1]];
  const vertex =
    SURVEYED[top] + ((SURVEYED[1] - SURVEYED[0]) * (after - before)) / (2 * (2 * highest - before - after));
  const centre = barriers[last] < highest / 2 ? vertex : 0;
  // Towards extremality a throat opens between the horizon and the rest, and a series must span both.
  const middle = USUAL_MIDDLE + Math.log(Math.max(1, USUAL_SURFACE_GRAVITY / surfaceGravity)) / 2;
  return {
    real: { centre, middle, ...NO_TURN },
    lightRing: Math.sqrt(highest),
    sigmas: SURVEYED.map((s) => s - centre),
    radius: Math.exp(centre - SURVEYED[last]) / Math.sqrt(barriers[last]),
  };
}
