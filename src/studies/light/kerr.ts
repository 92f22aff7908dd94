/** Kerr's shadow from its separated equations, to draw beside another. In units of the mass. */

const BISECTIONS = 50;
/** No part of the shadow, nor any orbit of light, lies further out. */
const [FURTHEST_EDGE, FURTHEST_ORBIT] = [15, 4];

function bisected(isBelow: (value: number) => boolean, low: number, high: number): number {
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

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
    const r = bisected(isFalling, Math.max(horizon, inflection), Math.max(FURTHEST_ORBIT, 2 * inflection));
    return horizon ** 2 + shift > 0 && (r * r + shift) ** 2 > K * (r * r - 2 * r + spin ** 2);
  };
  return Number.isNaN(horizon) ? NaN : bisected(falls, 0, FURTHEST_EDGE);
}
