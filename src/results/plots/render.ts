/** A figure as SVG, laid out for the size at which it will be printed. */
import { warn } from "../../../contract/warnings.js";
import { chartOf, type Layout } from "./chart.js";
import type { Figure } from "./figure.js";
import { isSquare } from "./panel-chart.js";
import { LETTERING, PIXELS_PER, sheetOf, svgTag, type PrintOptions, type Sheet } from "./print.js";
import { widthOf, withSpans } from "./rich-text.js";

/** Of a panel's frame: its usual size, and the least in which an axis still has room for its numbers. */
const FRAME = { width: 340, height: 240, least: 100 };
/** Roughly what the lettering takes beside a frame, and a scale of colours. */
const BESIDE = { axis: 80, colours: 70 };
/** The room on a journal's page, above a caption. */
const PAGE_HEIGHT = 23 * PIXELS_PER.cm;
/** The size is linear in the frames' but for the ticks and the breaks in lines, so few tries are needed. */
const MOST_TRIES = 4;

interface Drawn {
  width: number;
  height: number;
  body: string;
}

async function drawn(figure: Figure, layout: Layout): Promise<Drawn> {
  const [vega, { compile }, { expressionInterpreter }] = await Promise.all([
    import("vega"),
    import("vega-lite"),
    import("vega-interpreter"),
  ]);
  const { textMetrics } = vega as unknown as {
    textMetrics: { width(item: { fontSize?: number }, text: unknown): number };
  };
  textMetrics.width = ({ fontSize = LETTERING.small }, text) => widthOf(String(text ?? ""), fontSize);
  const { spec } = compile(chartOf(figure, layout), { logger: vega.logger(vega.Error) });
  // Vega would otherwise compile its expressions from text, which a Content-Security-Policy may forbid.
  const options = { renderer: "none", logLevel: vega.Error, expr: expressionInterpreter } as const;
  const svg = await new vega.View(vega.parse(spec, undefined, { ast: true }), options).toSVG();
  const [tag, width, height] = /^<svg[^>]* width="(.*?)" height="(.*?)".*?>/.exec(svg) as string[];
  const body = svg.slice(tag.length).replaceAll(' stroke-dasharray=""', "");
  return { width: Number(width), height: Number(height), body };
}

/** As many of the figure's columns as have room, with no row left emptier than it need be. */
function columnsOn({ columns, panels }: Figure, beside: number, room = Infinity): number {
  const most = Math.max(1, Math.floor(room / (1.6 * FRAME.least + beside)));
  return most >= columns ? columns : Math.ceil(panels.length / Math.ceil(panels.length / most));
}

async function fitted(figure: Figure, sheet: Sheet): Promise<Drawn> {
  const beside = BESIDE.axis + (figure.panels.some(({ raster }) => raster) ? BESIDE.colours : 0);
  const columns = columnsOn(figure, beside, sheet.width);
  const rows = Math.ceil(figure.panels.length / columns);
  const aspect = figure.panels.some(isSquare) && sheet.width ? 1 : FRAME.height / FRAME.width;
  // A figure that is made for a journal's column should not outgrow its page.
  const tallest = sheet.height ?? (sheet.isForPrint ? PAGE_HEIGHT / sheet.scale : Infinity);
  const room = sheet.width ?? Math.min(columns, figure.panels.length) * (FRAME.width + beside);
  let width = sheet.width ? Math.max(FRAME.least, room / columns - beside) : FRAME.width;
  let height = aspect * width;
  // A wider frame may show one more number, and be too wide by it, so the last try need not be the best.
  let fitting: Drawn | undefined;
  for (let tries = 1; ; tries++) {
    const frame = { width: Math.floor(width), height: Math.floor(height) };
    const drawing = await drawn(figure, { columns, room, ...frame });
    if (drawing.width <= (sheet.width ?? Infinity) && drawing.height <= tallest) fitting = drawing;
    if (sheet.width)
      width = Math.min(room, Math.max(FRAME.least, frame.width + (room - drawing.width) / columns));
    const filling = frame.height + (tallest - drawing.height) / rows;
    height = Math.max(0.6 * FRAME.least, sheet.height ? filling : Math.min(filling, aspect * width));
    if (tries === MOST_TRIES || (Math.floor(width) === frame.width && Math.floor(height) === frame.height))
      return fitting ?? drawing;
  }
}

export async function svgOf(figure: Figure, options: PrintOptions = {}): Promise<string> {
  const sheet = sheetOf(options);
  const drawing = await fitted(figure, sheet);
  const excess = Math.max(
    drawing.width / (sheet.width ?? Infinity),
    drawing.height / (sheet.height ?? Infinity),
  );
  const advice = "give it more room, or choose fewer panels with --y";
  if (excess > 1.03) {
    const size = (LETTERING.small * sheet.scale) / PIXELS_PER.pt / excess;
    warn(`the figure had to shrink, and its lettering is ${size.toFixed(1)} pt: ${advice}`);
  }
  const printedHeight = drawing.height * sheet.scale;
  if (sheet.isForPrint && !sheet.height && printedHeight > 1.03 * PAGE_HEIGHT)
    warn(
      `the figure is ${(printedHeight / PIXELS_PER.cm).toFixed(0)} cm high, which is more than a page: ${advice}`,
    );
  return svgTag(drawing, sheet) + withSpans(drawing.body);
}
