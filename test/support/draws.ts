/** Evenly spread numbers for property tests. */
import fc from "fast-check";

export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => low + ((high - low) * i) / 1e6);
export const powerOfTen = (low, high) => between(low, high).map((exponent) => 10 ** exponent);
