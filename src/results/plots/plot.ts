/** Draws results, in the format that is asked for. */
import { InputError, unknownName } from "../../../contract/input-error.js";
import type { Host } from "../../core/theory.js";
import { warn } from "../../../contract/warnings.js";
import { CODECS, type Result } from "../saved/table.js";
import { figureOf, type PlotOptions, type Plotted } from "./compose.js";
import { converted } from "./files.js";
import { sheetOf } from "./print.js";
import { svgOf } from "./render.js";

export const FORMATS = ["svg", "png", "pdf", "html"] as const;
export type Format = (typeof FORMATS)[number];

export type LibraryPlotOptions = PlotOptions & { format?: Format };

/** A figure of one result or several: text for `svg`, the default, and `html`, and bytes for `png` and `pdf`. */
export async function plotOn(
  host: Host,
  results: Result | Result[],
  { format = "svg", ...options }: LibraryPlotOptions = {},
): Promise<string | Uint8Array> {
  const plotted = [results].flat().map((data, i) => {
    if (!Object.hasOwn(CODECS, data?.kind))
      throw new InputError(`only these results can be drawn: ${Object.keys(CODECS).join(", ")}`);
    return { name: `result ${i + 1}`, data };
  });
  return drawing(host, plotted, format, { ...options, y: options.y && [options.y].flat() });
}

export async function drawing(
  host: Host,
  plotted: Plotted[],
  format: Format,
  options: PlotOptions,
): Promise<string | Uint8Array> {
  if (!FORMATS.includes(format)) throw unknownName("format", String(format), FORMATS);
  sheetOf(options);
  if (options.dpi !== undefined && format !== "png")
    warn("only a PNG has a resolution, so dpi changes nothing");
  if (options.fonts?.length && (format === "svg" || format === "html"))
    warn(
      "an SVG is set in the fonts of the program that shows it, so the font that was given changes nothing",
    );
  const figure = await figureOf(host, plotted, options);
  const isFinite = ([x, y]: [number, number]): boolean => Number.isFinite(x) && Number.isFinite(y);
  const isBlank = figure.panels.every(({ curves }) => curves.every(({ points }) => !points.some(isFinite)));
  if (isBlank && (options.x !== undefined || options.y !== undefined))
    throw new InputError(
      "what was asked for has no finite value at any point",
      "Look for a division by zero, or the root of a negative number: abs(…) helps.",
    );
  const svg = await svgOf(figure, options);
  if (format === "svg") return svg;
  if (format === "html") return (await import("./report.js")).reportOn(host, plotted, figure.title, svg);
  return converted(host, svg, format, options);
}
