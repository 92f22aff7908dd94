/** The secant method, or Newton's on a few numbers, needs about six. */
export const MOST_SECANT_STEPS = 20;

/** A root of f between two points where it has opposite signs, by Anderson and Björck's regula falsi. */
export function rootBetween(
  f: (x: number) => number,
  [a, fa]: [number, number],
  [b, fb]: [number, number],
  tolerance: number,
): number {
  for (let step = 0; step < 100 && fb !== 0 && Math.abs(b - a) > tolerance; step++) {
    const x = b - (fb * (b - a)) / (fb - fa);
    if (step > 1 && Math.abs(x - b) <= tolerance) return x;
    const fx = f(x);
    if (Number.isNaN(fx)) return NaN;
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa *= fx / fb < 1 ? 1 - fx / fb : 0.5;
    [b, fb] = [x, fx];
  }
  return b;
}
