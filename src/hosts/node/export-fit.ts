/** The library's exports, with the templates and fonts of this host. */
import { fitAsCode, type Language } from "../../results/exports/export-fit.js";
import { imageAsBytes, type ImageFormat } from "../../results/images/export-image.js";
import type { PrintOptions } from "../../results/plots/print.js";
import type { Fit } from "../../studies/fits/fit.js";
import type { Image } from "../../studies/light/image.js";
import { host } from "./host.js";

/** Source code with each function of a fit, its first derivatives and each output; or LaTeX that defines the same. */
export const exportFit = (
  fit: Fit,
  language: Language,
  options?: { isCommonJs?: boolean },
): Promise<string> => fitAsCode(host, fit, language, options);

/** A picture with its scales, the intensities as FITS, or the disk's orbits as CSV. */
export const exportImage = (image: Image, format: ImageFormat, options?: PrintOptions): Promise<Uint8Array> =>
  imageAsBytes(host, image, format, options);
