import type { Host } from "../../core/host.js";
import { chartOf, FONT } from "./chart.js";
import type { Figure } from "./figure.js";
import { withoutMarks, withSpans } from "./rich-text.js";

/** Three pixels to a point is 300 dpi and more at a journal's page width. */
const PNG_SCALE = 3;
/** Vega guesses the widths of text from Helvetica's, and DejaVu is wider. */
const MEAN_LETTER_WIDTH = 0.6;
const FONT_FILES = ["normal", "italic"].map(
  (style) => `@fontsource/dejavu-sans/files/dejavu-sans-latin-400-${style}.woff2`,
);

export async function svgOf(figure: Figure): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const { textMetrics } = vega as unknown as {
    textMetrics: { width(item: { fontSize?: number }, text: unknown): number };
  };
  textMetrics.width = ({ fontSize = 11 }, text) =>
    MEAN_LETTER_WIDTH * fontSize * withoutMarks(String(text)).length;
  const { spec } = compile(chartOf(figure), { logger: vega.logger(vega.Error) });
  return withSpans(await new vega.View(vega.parse(spec), { renderer: "none", logLevel: vega.Error }).toSVG());
}

type Resvg = InstanceType<typeof import("@resvg/resvg-wasm").Resvg>;

let started: Promise<unknown> | undefined;

async function drawn<T>(host: Host, svg: string, zoom: number, read: (drawing: Resvg) => T): Promise<T> {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  await (started ??= host.asset("@resvg/resvg-wasm/index_bg.wasm").then((bytes) => initWasm(bytes)));
  const font = {
    fontBuffers: await Promise.all(FONT_FILES.map((file) => host.asset(file))),
    defaultFontFamily: FONT,
  };
  const drawing = new Resvg(svg, { font, fitTo: { mode: "zoom", value: zoom } });
  try {
    return read(drawing);
  } finally {
    drawing.free();
  }
}

export const pngOf = (host: Host, svg: string, zoom = PNG_SCALE): Promise<Uint8Array> =>
  drawn(host, svg, zoom, (drawing) => drawing.render().asPng());

export async function pdfOf(host: Host, svg: string): Promise<Uint8Array> {
  const { pdfOfPaths } = await import("./pdf.js");
  return pdfOfPaths(await drawn(host, svg, 1, (drawing) => drawing.toString()));
}
