/** An image's intensities in the Flexible Image Transport System (version 4.0): one header and one array. */
import type { Image } from "../../studies/light/image.js";

const [BLOCK, CARD] = [2880, 80];
/** A string's card has a key of ten columns and two quotes. */
const LONGEST_STRING = CARD - 12;

type Value = string | number | boolean;

function textOf(value: Value): string {
  if (typeof value === "string")
    return `'${value
      .replace(/[^ -&(-~]/g, "?")
      .slice(0, LONGEST_STRING)
      .padEnd(8)}'`.padEnd(20);
  if (typeof value === "boolean") return (value ? "T" : "F").padStart(20);
  return (
    Number.isInteger(value) && Math.abs(value) < 1e9 ? String(value) : value.toExponential(15).toUpperCase()
  ).padStart(20);
}

const cardOf = ([key, value, comment]: [string, Value, string?]): string =>
  `${key.padEnd(8)}= ${textOf(value)}${comment ? ` / ${comment}` : ""}`.slice(0, CARD).padEnd(CARD);

const blocksFor = (bytes: number): number => BLOCK * Math.ceil(bytes / BLOCK);

export function fitsFileOf(image: Image): Uint8Array {
  const { size, view, intensity, theory, solution } = image;
  const axis = (n: number, name: string, meaning: string): [string, Value, string?][] => [
    [`CTYPE${n}`, name, `${meaning}, in GM/c^2`],
    [`CRPIX${n}`, (size + 1) / 2],
    [`CRVAL${n}`, 0],
    [`CDELT${n}`, (2 * view) / size],
  ];
  const cards: [string, Value, string?][] = [
    ["SIMPLE", true],
    ["BITPIX", -32],
    ["NAXIS", 2],
    ["NAXIS1", size],
    ["NAXIS2", size],
    ["ORIGIN", "bhforge"],
    ["OBJECT", theory.name],
    ["BTYPE", "Intensity", "bolometric, in Mdot c^2 / (GM/c^2)^2 per sr"],
    ...axis(1, "X", "across the axis of spin"),
    ...axis(2, "Y", "along the axis of spin"),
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
