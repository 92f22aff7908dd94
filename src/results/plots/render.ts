import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { packagePath } from "../../hosts/node/paths.js";
import { chartOf, FONT } from "./chart.js";
import type { Figure } from "./figure.js";

/** Three pixels to a point is 300 dpi and more at a journal's page width. */
const PNG_SCALE = 3;
/** Vega guesses the widths of text from Helvetica's, and DejaVu is wider. */
const MEAN_LETTER_WIDTH = 0.6;

export async function svgOf(figure: Figure): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const { textMetrics } = vega as unknown as {
    textMetrics: { width(item: { fontSize?: number }, text: unknown): number };
  };
  textMetrics.width = ({ fontSize = 11 }, text) => MEAN_LETTER_WIDTH * fontSize * String(text).length;
  const { spec } = compile(chartOf(figure), { logger: vega.logger(vega.Error) });
  return new vega.View(vega.parse(spec), { renderer: "none", logLevel: vega.Error }).toSVG();
}

let rasteriser: Promise<unknown> | undefined;

export async function pngOf(svg: string): Promise<Uint8Array> {
  const bytesOf = (file: string): Buffer =>
    readFileSync(createRequire(packagePath("package.json")).resolve(file));
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await (rasteriser ??= initWasm(bytesOf("@resvg/resvg-wasm/index_bg.wasm")));
  const font = { fontBuffers: [bytesOf("dejavu-fonts-ttf/ttf/DejaVuSans.ttf")], defaultFontFamily: FONT };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: PNG_SCALE } }).render().asPng();
}
