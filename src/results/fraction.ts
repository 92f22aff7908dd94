/** Recognises a number as a small fraction, or as one times or over π. */

/**
 * Fractions with denominators up to q lie about 1/q² apart, so a number meets one by accident with the chance
 * q² · error. One in ten thousand keeps a false one out of all but a rare table.
 */
const MOST_CHANCE = 1e-4;
/** A longer fraction tells a reader less than its decimals do. */
const MOST_PART = 1e7;

/** The first convergent of the continued fraction that lies within the error. */
function fractionNear(value: number, error: number): [above: number, below: number] | undefined {
  let [above, below, aboveBefore, belowBefore] = [1, 0, 0, 1];
  for (let rest = value; ; rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest);
    [above, below, aboveBefore, belowBefore] = [
      whole * above + aboveBefore,
      whole * below + belowBefore,
      above,
      below,
    ];
    const chance = below ** 2 * error;
    if (!(chance <= MOST_CHANCE && Math.max(above, below) <= MOST_PART)) return undefined;
    if (Math.abs(value - above / below) <= error) return [above, below];
  }
}

/** As 49/5, 12π or -3/(4π); undefined if there is none, or the number may be zero. */
export function exactForm(value: number, error: number): string | undefined {
  if (!(Math.abs(value) > error)) return undefined;
  for (const power of [0, 1, -1]) {
    const [above, below] = fractionNear(Math.abs(value) / Math.PI ** power, error / Math.PI ** power) ?? [];
    if (!above) continue;
    const timesPi = (count?: number): string => (count === 1 ? "π" : `${count}π`);
    const numerator = `${value < 0 ? "-" : ""}${power === 1 ? timesPi(above) : above}`;
    if (power === -1) return below === 1 ? `${numerator}/π` : `${numerator}/(${timesPi(below)})`;
    return below === 1 ? numerator : `${numerator}/${below}`;
  }
  return undefined;
}
