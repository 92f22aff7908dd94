/** An image as the bytes of a file. */
import { unknownName } from "../../../contract/input-error.js";
import type { Host } from "../../core/theory.js";
import type { Image } from "../../studies/light/image.js";
import { converted } from "../plots/files.js";
import { sheetOf, type PrintOptions } from "../plots/print.js";
import { fitsFileOf } from "./fits-file.js";
import { pictureOf, usualResolution } from "./picture.js";
import { orbitTable } from "./tables.js";

const FORMATS = ["png", "svg", "pdf", "fits", "csv"] as const;
export type ImageFormat = (typeof FORMATS)[number];

/** A picture with its scales, the intensities as FITS, or the disk's orbits as CSV. */
export async function imageAsBytes(
  host: Host,
  image: Image,
  format: ImageFormat,
  options: PrintOptions = {},
): Promise<Uint8Array> {
  if (!FORMATS.includes(format)) throw unknownName("format of images", format, FORMATS);
  if (format === "fits") return fitsFileOf(image);
  if (format === "csv") return new TextEncoder().encode(orbitTable(image));
  const sheet = sheetOf(options);
  const svg = await pictureOf(image, sheet);
  if (format === "svg") return new TextEncoder().encode(svg);
  const dpi = options.dpi ?? ((sheet.width ?? sheet.height) ? undefined : usualResolution(image));
  return converted(host, svg, format, { ...options, dpi });
}
