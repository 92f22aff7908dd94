/** An image as an SVG picture: its pixels in a perceptual colour map, between axes in masses and a colour scale. */
import { interpolateInferno } from "d3-scale-chromatic";
import { encode } from "fast-png";
import { printable } from "../../../contract/input-error.js";
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Image } from "../../studies/light/image.js";
import { FONT } from "../plots/chart.js";
import { titleOf } from "../plots/labels.js";

/** The layout, in points. */
const [FRAME, LEFT, TOP, RIGHT, BOTTOM, GAP, BAR, TICK] = [400, 54, 46, 92, 46, 12, 14, 4];
/** Beaming makes one side a hundred times brighter, so colour follows this power of the intensity. */
const STRETCH = 0.5;
const LEVELS = 256;
const LONGEST_TITLE = 75;
const LEAST_ZOOM = 1.25;

const PALETTE = evenlySpaced(0, 1, LEVELS).map((level) =>
  [1, 3, 5].map((at) => parseInt(interpolateInferno(level).slice(at, at + 2), 16)),
);

/** `levelAt` is from 0 to 1, for rows from the lowest. */
function raster(
  x: number,
  width: number,
  columns: number,
  rows: number,
  levelAt: (index: number) => number,
): string {
  const data = new Uint8Array(columns * rows).map((_, i) =>
    Math.round((LEVELS - 1) * levelAt((rows - 1 - Math.floor(i / columns)) * columns + (i % columns))),
  );
  const bytes = encode({ width: columns, height: rows, data, channels: 1, palette: PALETTE });
  const link = `data:image/png;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
  const box = `x="${x}" y="${TOP}" width="${width}" height="${FRAME}"`;
  return `<image ${box} preserveAspectRatio="none" href="${link}"/><rect ${box} fill="none" stroke="#000"/>`;
}

const escaped = (text: string): string =>
  printable(text)
    .replace(/[\ufffe\uffff]|\p{Cs}/gu, " ")
    .replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);

const label = (x: number, y: number, text: string, anchor = "middle", more = ""): string =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" ${more}>${escaped(text)}</text>`;
const upright = (x: number, text: string): string =>
  label(0, 0, text, "middle", `font-size="13" transform="translate(${x} ${TOP + FRAME / 2}) rotate(-90)"`);
const tick = (x: number, y: number, dx: number, dy: number): string =>
  `<path d="M${x} ${y}l${dx} ${dy}" stroke="#000"/>`;

/** The multiples of 1, 2 or 5 times a power of ten, from 0 to `most`, of which there are at most `count` more. */
function roundValues(most: number, count: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(most / count));
  const step = [1, 2, 5, 10].map((factor) => factor * decade).find((s) => s * count >= most) as number;
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

/** Pixels to a point at which each traced pixel is a whole number of the PNG's, and the text is legible. */
export const zoomFor = ({ size }: Image): number => (size * Math.ceil((LEAST_ZOOM * FRAME) / size)) / FRAME;

export function pictureOf({
  theory,
  solution,
  inclination,
  size,
  view,
  intensity,
  efficiency,
}: Image): string {
  const peak = largest(intensity) || 1;
  const exponent = Math.floor(Math.log10(peak));
  const barLeft = LEFT + FRAME + GAP;
  const axes = [...new Set(roundValues(view, 5).flatMap((value) => [0 - value, value]))].flatMap((value) => {
    const along = (FRAME * (1 + value / view)) / 2;
    const text = String(value).replace("-", "−");
    return [
      tick(LEFT + along, TOP + FRAME, 0, TICK) + label(LEFT + along, TOP + FRAME + 17, text),
      tick(LEFT, TOP + FRAME - along, -TICK, 0) + label(LEFT - 7, TOP + FRAME - along + 4, text, "end"),
    ];
  });
  const scale = roundValues(peak / 10 ** exponent, 8).map((value) => {
    const y = TOP + FRAME * (1 - ((value * 10 ** exponent) / peak) ** STRETCH);
    return tick(barLeft + BAR, y, TICK, 0) + label(barLeft + BAR + 7, y + 4, String(value), "start");
  });
  const power = String(exponent).replace(/./g, (c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)] ?? "⁻");
  const title = titleOf(theory.name, solution.parameters);
  const [width, height] = [LEFT + FRAME + RIGHT, TOP + FRAME + BOTTOM];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` font-family="${FONT}, Helvetica, Arial, sans-serif" font-size="11">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    label(
      LEFT,
      19,
      title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title,
      "start",
      'font-size="12"',
    ),
    label(
      LEFT,
      36,
      `A thin disk, ${brief(inclination)}° from its axis, of efficiency ${brief(efficiency)}`,
      "start",
    ),
    raster(LEFT, FRAME, size, size, (i) => (intensity[i] / peak) ** STRETCH),
    raster(barLeft, BAR, 1, LEVELS, (i) => i / (LEVELS - 1)),
    ...axes,
    ...scale,
    label(LEFT + FRAME / 2, height - 10, "a / M", "middle", 'font-size="13"'),
    upright(18, "b / M"),
    upright(width - 14, `intensity / (10${power} Ṁ / M²)`),
    "</svg>\n",
  ].join("\n");
}
