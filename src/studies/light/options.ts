/** Checks of the options that are plain numbers. */
import { InputError, printable } from "../../../contract/input-error.js";

export function requireWithin(name: string, value: number, least: number, most: number): number {
  if (requireNumber(name, value) >= least && value <= most) return value;
  const range =
    most === Number.MAX_VALUE ? `be finite and at least ${least}` : `lie between ${least} and ${most}`;
  throw new InputError(`${name} must ${range}, and is ${value}`);
}

export function requireNumber(name: string, value: unknown): number {
  if (typeof value === "number") return value;
  const given = typeof value === "string" ? `the text "${value}"` : String(value);
  throw new InputError(
    `${name} must be a number, and is ${value === undefined ? "missing" : printable(given)}`,
  );
}
