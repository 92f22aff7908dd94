/** The size at which a figure is printed. Lengths are in the pixels of SVG and CSS, 96 to the inch. */
import { InputError, printable } from "../../../contract/input-error.js";

export interface PrintOptions {
  /** Such as "8.6cm", "3.4in" or "246pt"; or a journal's "column" or "page". A bare number is in centimetres. */
  width?: string | number;
  height?: string | number;
  /** Of the numbers along the axes, in points. */
  fontSize?: number;
  /** Of a PNG. */
  dpi?: number;
  /** The files of fonts for the letters that ours lack. */
  fonts?: Uint8Array[];
}

/** The room for a drawing whose numbers are `LETTERING` high, which is then magnified by `scale`. */
export interface Sheet {
  width?: number;
  height?: number;
  scale: number;
  /** False if no width was given, or one in pixels, for a screen. */
  isForPrint: boolean;
}

export const PIXELS_PER = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, px: 1 };
/** The size of the numbers along an axis, and of its title. A capital of the first is over the 2 mm that journals ask for. */
export const LETTERING = { small: 11, large: 13 };
/** Those of Physical Review, which other journals of two columns match to a few millimetres. */
const NAMED_WIDTHS = new Map([
  ["column", "8.6cm"],
  ["page", "17.8cm"],
]);

function within(name: string, value: number, least: number, most: number, unit: string): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw new InputError(`a figure's ${name} must be from ${least} to ${most} ${unit}`);
}

function lengthOf(side: "width" | "height", given: string | number): number {
  const text = String(given).trim().toLowerCase();
  const spelt = (side === "width" && NAMED_WIDTHS.get(text)) || text;
  const [, number, unit = "cm"] = /^(\d+\.?\d*|\.\d+)\s*(in|cm|mm|pt|px)?$/.exec(spelt) ?? [];
  if (number === undefined)
    throw new InputError(
      `"${printable(text)}" is no ${side} of a figure`,
      `Write it like 8.6cm, 86mm, 3.4in or 246pt${side === "width" ? ", or as column or page" : ""}.`,
    );
  const length = Number(number) * PIXELS_PER[unit as keyof typeof PIXELS_PER];
  within(side, length / PIXELS_PER.cm, 4, 200, "cm");
  return length;
}

/** Journals ask for 300 dpi, and for 600 in a drawing of lines at its final size. */
export const resolutionOf = ({ dpi, width }: PrintOptions): number =>
  within("resolution", dpi ?? (width === undefined ? 300 : 600), 30, 2400, "dpi");

/** Refuses what is amiss in any of the options, so that a command can ask before its long work. */
export function sheetOf(options: PrintOptions): Sheet {
  const { width, height, fontSize } = options;
  resolutionOf(options);
  const scale =
    fontSize === undefined
      ? 1
      : (within("font size", fontSize, 4, 72, "pt") * PIXELS_PER.pt) / LETTERING.small;
  return {
    scale,
    isForPrint: width !== undefined && !/px\s*$/i.test(String(width)),
    width: width === undefined ? undefined : lengthOf("width", width) / scale,
    height: height === undefined ? undefined : lengthOf("height", height) / scale,
  };
}

/** The opening tag of a drawing of this size, which is centred on the sheet, and shrinks if it must. */
export function svgTag(drawn: { width: number; height: number }, sheet: Sheet): string {
  const shrinking = Math.min(
    1,
    (sheet.width ?? Infinity) / drawn.width,
    (sheet.height ?? Infinity) / drawn.height,
  );
  const [width, height] = [sheet.width ?? drawn.width * shrinking, sheet.height ?? drawn.height * shrinking];
  const box = [width, height].map((side) => side / shrinking);
  const corner = [(drawn.width - box[0]) / 2, (drawn.height - box[1]) / 2];
  const short = (value: number): number => Number(value.toFixed(3));
  // Programs disagree on the size of a pixel, and on no other unit.
  const printed = (side: number): string => `${short((side * sheet.scale) / PIXELS_PER.pt)}pt`;
  const [x, y, w, h] = [...corner, ...box].map(short);
  return (
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"' +
    ` width="${printed(width)}" height="${printed(height)}" viewBox="${x} ${y} ${w} ${h}">` +
    `<rect x="${x}" y="${y}" width="${w}" height="${h}" fill="#ffffff"/>`
  );
}

/** What `svgTag` wrote, with the sides in points. */
export function pageOfSvg(svg: string): { width: number; height: number; viewBox: number[] } {
  const [, width, height, box] = /width="(.*?)pt" height="(.*?)pt" viewBox="(.*?)"/.exec(svg) as string[];
  return { width: Number(width), height: Number(height), viewBox: box.split(" ").map(Number) };
}
