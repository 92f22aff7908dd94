/** One of our SVGs in the formats that journals take. */
import type { Host } from "../../core/theory.js";
import { warn } from "../../../contract/warnings.js";
import { pdfOf } from "./pdf.js";
import { pngOf } from "./png.js";
import { resolutionOf, type PrintOptions } from "./print.js";
import { Typesetter } from "./typeset.js";

export async function converted(
  host: Host,
  svg: string,
  format: "png" | "pdf",
  options: PrintOptions,
): Promise<Uint8Array> {
  const typesetter = await Typesetter.with(host, options.fonts);
  const bytes = await (format === "png"
    ? pngOf(host, svg, typesetter, resolutionOf(options))
    : pdfOf(svg, typesetter));
  typesetter.warnings().forEach(warn);
  return bytes;
}
