/** Numbers for people, with no digit that the error estimate doesn't support. */

const MOST_DIGITS = 13;
/** Beyond these, a number's zeros would be more than a reader can count. */
const PLAIN = { from: 1e-4, to: 1e9 };

/** The estimate is relative to the larger of the value and its natural size, `unit`. */
export function supportedDigits(value: number | null, errorEstimate: number, unit = 1): string {
  if (value === null) return "none";
  const size = Math.max(unit, Math.abs(value));
  const lastPlace = Math.max(
    Math.ceil(Math.log10(errorEstimate * size)),
    Math.floor(Math.log10(size)) - MOST_DIGITS,
  );
  const isZero = Math.abs(value) < 10 ** lastPlace / 2;
  const shown = isZero ? size : Math.abs(value);
  if (lastPlace <= 0 && shown >= PLAIN.from && shown < PLAIN.to)
    return (isZero ? 0 : value).toFixed(-lastPlace);
  if (isZero) return `0e${lastPlace < 0 ? "" : "+"}${lastPlace}`;
  return value.toExponential(Math.max(0, Math.floor(Math.log10(shown)) - lastPlace));
}

export const roughly = (value: number): string => (value === 0 ? "0" : value.toExponential(1));
