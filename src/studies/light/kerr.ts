/** Kerr's shadow from its separated equations, to draw beside another. In units of the mass. */

import { lastWith } from "../geometry/roots.js";

/** The distance of the edge from (centre, 0) at an angle on the screen; NaN for a spin beyond 1. */
export function kerrEdge(spin: number, inclination: number, centre: number, angle: number): number {
  const horizon = 1 + Math.sqrt(1 - spin ** 2);
  // A ray falls if ṙ² = (r² + χ² − χL)² − Δ K stays positive outside the horizon, with Carter's K.
  const falls = (distance: number): boolean => {
    const [a, b] = [centre + distance * Math.cos(angle), distance * Math.sin(angle)];
    const shift = spin * (spin + a * Math.sin(inclination));
    const K = b ** 2 + (a + spin * Math.sin(inclination)) ** 2;
    const isFalling = (r: number): boolean => 2 * r * (r * r + shift) < K * (r - 1);
    const inflection = Math.sqrt(Math.max(0, (K - 2 * shift) / 6));
    // No orbit of light lies beyond r = 4, and no part of the edge beyond 15.
    const r = lastWith(isFalling, Math.max(horizon, inflection), Math.max(4, 2 * inflection));
    return horizon ** 2 + shift > 0 && (r * r + shift) ** 2 > K * (r * r - 2 * r + spin ** 2);
  };
  return Number.isNaN(horizon) ? NaN : lastWith(falls, 0, 15);
}
