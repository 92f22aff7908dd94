/** An image as the bytes of a file. */
import { unknownName } from "../../../contract/input-error.js";
import type { Host } from "../../core/host.js";
import type { Image } from "../../studies/light/image.js";
import { fitsFileOf } from "./fits-file.js";
import { orbitTable } from "./tables.js";

const FORMATS = ["png", "svg", "fits", "csv"] as const;
export type ImageFormat = (typeof FORMATS)[number];

/** A picture with its scales, the intensities as FITS, or the disk's orbits as CSV. */
export async function imageAsBytes(host: Host, image: Image, format: ImageFormat): Promise<Uint8Array> {
  if (!FORMATS.includes(format)) throw unknownName("format of images", format, FORMATS);
  if (format === "fits") return fitsFileOf(image);
  if (format === "csv") return new TextEncoder().encode(orbitTable(image));
  const { pictureOf, zoomFor } = await import("./picture.js");
  if (format === "svg") return new TextEncoder().encode(pictureOf(image));
  return (await import("../plots/render.js")).pngOf(host, pictureOf(image), zoomFor(image));
}

export { imageAsBytes as exportImage };
