/** Numbers for people, with no digit that the error estimate doesn't support. */

const MOST_DECIMALS = 13;

export function supportedDigits(value: number | null, errorEstimate: number): string {
  if (value === null) return "none";
  const decimals = Math.min(
    MOST_DECIMALS,
    Math.floor(-Math.log10(errorEstimate * Math.max(1, Math.abs(value)))),
  );
  if (decimals >= 0) return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  return value.toExponential(Math.max(0, Math.floor(Math.log10(Math.abs(value))) + decimals));
}

export const roughly = (value: number): string => (value === 0 ? "0" : value.toExponential(1));
