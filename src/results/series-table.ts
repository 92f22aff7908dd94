/** The coefficients of a series, for a person and as CSV. */
import { greekLetter } from "../../contract/greek.js";
import type { Series } from "../studies/series/result.js";
import { exactForm } from "./fraction.js";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** As many as a number holds, less the last two, which rounding touches. */
const MOST_DIGITS = 14;

/** α², α, or 1. */
export function powerLabel(parameter: string, order: number): string {
  const exponent = order === 1 ? "" : [...String(order)].map((digit) => SUPERSCRIPTS[Number(digit)]).join("");
  return order === 0 ? "1" : greekLetter(parameter) + exponent;
}

const quantitiesOf = ({ freed, series }: Series): [string, number[] | null][] => [
  ...Object.entries(freed),
  ...Object.entries(series),
];

/** With no digit that the error doesn't support, and a space for the sign. */
function supported(value: number, error: number): string {
  if (!(Math.abs(value) > error)) return " 0";
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.ceil(Math.log10(error)) + 1;
  return (value < 0 ? "" : " ") + value.toPrecision(Math.max(1, Math.min(MOST_DIGITS, digits)));
}

/** A row for each coefficient: the quantity, the power, the value, and the fraction that it is, if any. */
export function coefficientRows(result: Series): string[][] {
  // Where fields depend on the angle, coefficients are no fractions, and one that looked so would be an accident.
  const mayBeExact = result.theory.kernel.coordinates.length === 1;
  return quantitiesOf(result).flatMap(([name, coefficients]) => {
    const errors = result.errors[name];
    if (!coefficients || !errors) return [[name, "", " none"]];
    return coefficients.map((value, order) => {
      const exact = mayBeExact ? exactForm(value, errors[order]) : undefined;
      const power = powerLabel(result.parameter, order);
      return [order === 0 ? name : "", power, supported(value, errors[order]), exact ? `= ${exact}` : ""];
    });
  });
}

/** A line for each order. Names are those of the language, so no cell needs quoting or can be a formula. */
export function coefficientTable(result: Series): string {
  const quantities = quantitiesOf(result);
  const header = ["order", ...quantities.map(([name]) => name), "errorEstimate", "constraint"];
  const lines = result.errorEstimates.map((estimate, order) => [
    order,
    ...quantities.map(([, coefficients]) => coefficients?.[order] ?? ""),
    estimate,
    result.constraints[order],
  ]);
  return [header, ...lines].map((cells) => `${cells.join(",")}\n`).join("");
}
