/** Turns what a user asks for into sectors, and refuses what makes no sense. */
import { InputError, printable, unknownName } from "../../../contract/input-error.js";
import type { Parity } from "../../../contract/perturbation.js";
import type { Sector } from "./result.js";

export interface SectorOptions {
  /** The degree of the harmonic, or a range of them, also as the text "0:4"; 2 if not given. */
  l?: number | string | { from: number; to: number };
  /** Its order. On a rotating hole it is l if not given; on a static one it changes nothing. */
  m?: number;
  /** Both if not given. */
  parity?: Parity;
}

export const PARITIES: Parity[] = ["polar", "axial"];
/** The lowest that radiates gravitational waves. */
const USUAL_DEGREE = 2;
/** Well beyond the highest that the finest grid resolves. */
const MOST_DEGREE = 200;

export function wholeNumber(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(
    `${name} must be a whole number from ${least} to ${most}, and is ${printable(String(value))}`,
  );
}

function endsOf(l: SectorOptions["l"]): unknown[] {
  if (typeof l === "object" && l !== null) return [l.from, l.to];
  if (typeof l !== "string") return [l, l];
  const [, from, to = from] = /^\s*(\d+)\s*(?::\s*(\d+)\s*)?$/.exec(l) ?? [];
  if (from !== undefined) return [Number(from), Number(to)];
  throw new InputError(
    `l must be a whole number or a range of them, and is "${printable(l)}"`,
    "Write it like 2 or 0:4.",
  );
}

/** `usualOrder` gives m where the user doesn't. A range of l starts no lower than |m|. */
export function sectorsOf(
  { l = USUAL_DEGREE, m, parity }: SectorOptions,
  usualOrder: (l: number) => number,
): Sector[] {
  const [from, to] = endsOf(l).map((end) => wholeNumber("l", end, 0, MOST_DEGREE));
  if (from > to) throw new InputError(`the range of l must rise, and is ${from}:${to}`);
  if (m !== undefined) wholeNumber(`with l = ${to}, m`, m, -to, to);
  if (parity !== undefined && !PARITIES.includes(parity))
    throw unknownName("parity", String(parity), PARITIES);
  const lowest = Math.max(from, Math.abs(m ?? 0));
  return Array.from({ length: to - lowest + 1 }, (_, i) => lowest + i).flatMap((degree) =>
    (parity ? [parity] : PARITIES).map((own) => ({ l: degree, m: m ?? usualOrder(degree), parity: own })),
  );
}

export const sectorName = ({ l, m, parity }: Sector): string => `l = ${l}${m ? `, m = ${m}` : ""}, ${parity}`;
