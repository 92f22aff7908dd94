/** An image's intensities in the Flexible Image Transport System (version 4.0): one header and one array. */
import type { Image } from "../../studies/light/image.js";

const [BLOCK, CARD] = [2880, 80];

type Value = string | number | boolean;

type Card = [key: string, value: Value, comment?: string];

/** A string has the card but for its key of ten columns, and two quotes. */
function textOf(value: Value): string {
  if (typeof value === "string")
    return `'${value
      .replace(/[^ -&(-~]/g, "?")
      .slice(0, CARD - 12)
      .padEnd(8)}'`.padEnd(20);
  if (typeof value === "boolean") return (value ? "T" : "F").padStart(20);
  return (
    Number.isInteger(value) && Math.abs(value) < 1e9 ? String(value) : value.toExponential(15).toUpperCase()
  ).padStart(20);
}

const cardOf = ([key, value, comment]: Card): string =>
  `${key.padEnd(8)}= ${textOf(value)}${comment ? ` / ${comment}` : ""}`.slice(0, CARD).padEnd(CARD);

const blocksFor = (bytes: number): number => BLOCK * Math.ceil(bytes / BLOCK);

/** In masses; or in degrees on the sky, as programs for radio images expect, with the masses as the alternative M. */
function axesOf({ size, view, microarcsecondsPerMass }: Image): Card[] {
  const axis = (key: string, type: string, unit: string, step: number, meaning: string): Card[] => [
    [`CTYPE${key}`, type, meaning],
    [`CUNIT${key}`, unit, unit !== "deg" ? "a pure number: the length over GM/c^2" : undefined],
    [`CRPIX${key}`, (size + 1) / 2],
    [`CRVAL${key}`, 0],
    [`CDELT${key}`, step],
  ];
  const step = (2 * view) / size;
  const inMasses = (alternative: string): Card[] => [
    ...axis(`1${alternative}`, "X", "10**0", step, "across the axis of spin"),
    ...axis(`2${alternative}`, "Y", "10**0", step, "along the axis of spin"),
  ];
  if (microarcsecondsPerMass === undefined) return inMasses("");
  const degrees = (step * microarcsecondsPerMass) / 3.6e9;
  return [
    ...axis("1", "RA---SIN", "deg", -degrees, "east is to the left"),
    ...axis("2", "DEC--SIN", "deg", degrees, "the axis of spin points north"),
    ["OBSRA", 0],
    ["OBSDEC", 0],
    ...inMasses("M"),
  ];
}

export function fitsFileOf(image: Image): Uint8Array {
  const { size, intensity, theory, solution } = image;
  const cards: Card[] = [
    ["SIMPLE", true],
    ["BITPIX", -32],
    ["NAXIS", 2],
    ["NAXIS1", size],
    ["NAXIS2", size],
    ["ORIGIN", "bhforge"],
    ["OBJECT", theory.name],
    ["BTYPE", "Intensity", "bolometric"],
    ["BUNIT", "sr-1", "times Mdot c^2 / (GM/c^2)^2"],
    ...axesOf(image),
    ["INCLIN", image.inclination, "degrees from the axis of spin"],
    ["MASS", image.mass, "in the units of the parameters"],
    ["SPIN", image.spin, "J / M^2"],
    ["RIN", image.innerRadius / image.mass, "the inner edge's circumference / (2 pi M)"],
    ["ROUT", image.outerRadius / image.mass, "the same for the outer edge"],
    ["EFFIC", image.efficiency, "radiative efficiency"],
    ...Object.entries(solution.parameters).flatMap(([name, value], i): [string, Value][] => [
      [`PNAME${i + 1}`, name],
      [`PVALU${i + 1}`, value],
    ]),
  ];
  const header = `${cards.map(cardOf).join("")}END`;
  const start = blocksFor(header.length);
  const bytes = new Uint8Array(start + blocksFor(intensity.byteLength));
  bytes.set(new TextEncoder().encode(header.padEnd(start)));
  // FITS is big-endian, as DataView is.
  const data = new DataView(bytes.buffer, start);
  intensity.forEach((pixel, i) => data.setFloat32(4 * i, pixel));
  return bytes;
}
