/** Integrals with their errors. */
import { gaussLegendre } from "../../core/grids/polynomials.js";
import type { Estimate } from "./limit.js";

/** The points of Gauss's rule on a stretch, and the most stretches that an integral may have. */
const RULE = { points: 12, stretches: 400 };

interface Stretch extends Estimate {
  from: number;
  to: number;
  halves: [number, number];
}

export function gaussRule(f: (x: number) => number, from: number, to: number): number {
  const { points, weights } = gaussLegendre(RULE.points);
  const half = (to - from) / 2;
  return half * points.reduce((total, t, i) => total + weights[i] * f(from + half * (1 + t)), 0);
}

/** Halves the worst stretch until the error is below `tolerance`. The ends themselves are never evaluated. */
export function integral(f: (x: number) => number, from: number, to: number, tolerance: number): Estimate {
  const rule = (a: number, b: number): number => gaussRule(f, a, b);
  const stretchOf = (a: number, b: number, whole: number): Stretch => {
    const halves: [number, number] = [rule(a, (a + b) / 2), rule((a + b) / 2, b)];
    const value = halves[0] + halves[1];
    return { from: a, to: b, halves, value, error: Math.abs(value - whole) };
  };
  const stretches = [stretchOf(from, to, rule(from, to))];
  const total = (key: keyof Estimate): number => stretches.reduce((sum, stretch) => sum + stretch[key], 0);
  // Past the rounding, finer stretches only come closer to where it is largest.
  let best = { value: total("value"), error: total("error") };
  while (best.error > tolerance && stretches.length < RULE.stretches) {
    const worst = stretches.reduce((a, b) => (b.error > a.error ? b : a));
    const middle = (worst.from + worst.to) / 2;
    const halves = [
      stretchOf(worst.from, middle, worst.halves[0]),
      stretchOf(middle, worst.to, worst.halves[1]),
    ];
    stretches.splice(stretches.indexOf(worst), 1, ...halves);
    const now = { value: total("value"), error: total("error") };
    if (Number.isNaN(now.error)) break;
    if (now.error < best.error || Math.abs(now.value - best.value) > best.error + now.error) best = now;
  }
  return best;
}
