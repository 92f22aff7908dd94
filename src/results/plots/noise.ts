/** Keeps a solver's error from being drawn as a finding. */
import { roughly } from "../digits.js";

export interface Measured {
  value: number;
  error: number;
}

/** A difference of this share of a number is rounding, whatever its error estimate says. */
export const ROUNDING = 1e-12;

/** The estimate is relative to the larger of the value and its natural size, `unit`. */
export const errorOf = (value: number, estimate: number, unit = 0): number =>
  Math.max(estimate, ROUNDING) * Math.max(unit, Math.abs(value));

/** The constant that all the values equal within their errors, if there is one: zero where that will do. */
export function constantAmong(all: Measured[]): Measured | undefined {
  let [low, high, error] = [-Infinity, Infinity, 0];
  for (const each of all) {
    if (!Number.isFinite(each.value)) continue;
    [low, high] = [Math.max(low, each.value - each.error), Math.min(high, each.value + each.error)];
    error = Math.max(error, each.error);
  }
  if (!(low <= high && Number.isFinite(low))) return undefined;
  return { value: low <= 0 && high >= 0 ? 0 : (low + high) / 2, error };
}

export const remarkOn = ({ value, error }: Measured): string =>
  `${value === 0 ? "zero" : "constant"} within ${roughly(error)}`;

export const withoutRemark = (label: string): string => label.replace(/ \((zero|constant) within \S+\)$/, "");
