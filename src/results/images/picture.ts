/** An image as an SVG picture: its pixels in a perceptual colour map, between axes and a colour scale. */
import { evenlySpaced, largest } from "../../core/linear/vectors.js";
import { brief } from "../../core/no-solution.js";
import type { Image } from "../../studies/light/image.js";
import { titleOf } from "../plots/labels.js";
import { LETTERING, PIXELS_PER, svgTag, type Sheet } from "../plots/print.js";
import { FONT_FAMILY, italic, raised, withSpans, wrapped } from "../plots/rich-text.js";

/** The usual side of the frame, the room around it, and the colour scale. */
const LAYOUT = { side: 400, left: 54, right: 78, bottom: 42, line: 15, gap: 10, bar: 12, tick: 4 };
/** Beaming makes one side a hundred times brighter, so colour follows this power of the intensity. */
const STRETCH = 0.5;
const LEVELS = 256;

/** These two packages are ES modules, which some releases of Node can't `require`. */
async function rasterWriter(): Promise<(width: number, levels: number[]) => string> {
  const [{ interpolateInferno }, { encode }] = await Promise.all([
    import("d3-scale-chromatic"),
    import("fast-png"),
  ]);
  const palette = evenlySpaced(0, 1, LEVELS).map((level) =>
    [1, 3, 5].map((at) => parseInt(interpolateInferno(level).slice(at, at + 2), 16)),
  );
  // The levels are from 0 to 1, in rows from the lowest.
  return (width, levels) => {
    const height = levels.length / width;
    const data = new Uint8Array(levels.length).map((_, i) =>
      Math.round((LEVELS - 1) * levels[(height - 1 - Math.floor(i / width)) * width + (i % width)]),
    );
    const bytes = encode({ width, height, data, channels: 1, palette });
    return `data:image/png;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
  };
}

function label(x: number, y: number, text: string, anchor: string, size = LETTERING.small, turn = 0): string {
  const place = `transform="translate(${x.toFixed(2)},${y.toFixed(2)}) rotate(${turn})"`;
  const escaped = text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`);
  return `<text ${place} text-anchor="${anchor}" font-family="${FONT_FAMILY}" font-size="${size}px">${escaped}</text>`;
}

const tick = (x: number, y: number, dx: number, dy: number): string =>
  `<path d="M${x.toFixed(2)} ${y.toFixed(2)}l${dx} ${dy}" stroke="#000"/>`;

/** The multiples of 1, 2 or 5 times a power of ten, from 0 to `most`, of which there are at most `count` more. */
function roundValues(most: number, count: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(most / count));
  const step = [1, 2, 5, 10].map((factor) => factor * decade).find((s) => s * count >= most) as number;
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

/** At the usual size, the least at which each traced pixel is a whole number of the PNG's and the text is legible. */
export const usualResolution = ({ size }: Image): number =>
  (PIXELS_PER.in * size * Math.ceil((1.25 * LAYOUT.side) / size)) / LAYOUT.side;

export async function pictureOf(image: Image, sheet: Sheet): Promise<string> {
  const { theory, solution, inclination, size, intensity, efficiency } = image;
  const { left, right, bottom, line, gap, bar } = LAYOUT;
  const heading = [
    titleOf(theory.name, solution.parameters),
    `A thin disk, ${brief(inclination)}° from its axis, of efficiency ${brief(efficiency)}`,
  ].flatMap((text) => wrapped(text, LETTERING.small, (sheet.width ?? left + LAYOUT.side + right) - gap));
  const top = line * heading.length + gap;
  const room = Math.min((sheet.width ?? Infinity) - left - right, (sheet.height ?? Infinity) - top - bottom);
  const side = room === Infinity ? LAYOUT.side : Math.max(LAYOUT.side / 4, room);
  const [width, height, barLeft] = [left + side + right, top + side + bottom, left + side + gap];

  const linkTo = await rasterWriter();
  const raster = (x: number, across: number, link: string): string => {
    const box = `x="${x}" y="${top}" width="${across}" height="${side}"`;
    return `<image ${box} preserveAspectRatio="none" xlink:href="${link}"/><rect ${box} fill="none" stroke="#000"/>`;
  };
  const hasMass = solution.outputs.mass !== null && !(solution.outputs.mass <= 0);
  const { microarcsecondsPerMass: angle } = image;
  const [view, unit] = angle
    ? [image.view * angle, "μas"]
    : [image.view, hasMass ? italic("M") : brief(image.mass)];
  const marked = roundValues(view, Math.max(2, side / 80)).flatMap((value) => [0 - value, value]);
  const axes = [...new Set(marked)].flatMap((value) => {
    const along = (side * (1 + value / view)) / 2;
    const text = String(value).replace("-", "−");
    return [
      tick(left + along, top + side, 0, LAYOUT.tick) + label(left + along, top + side + 17, text, "middle"),
      tick(left, top + side - along, -LAYOUT.tick, 0) + label(left - 7, top + side - along + 4, text, "end"),
    ];
  });
  const peak = largest(intensity) || 1;
  const exponent = Math.floor(Math.log10(peak));
  const scale = roundValues(peak / 10 ** exponent, Math.max(3, side / 50)).map((value) => {
    const y = top + side * (1 - ((value * 10 ** exponent) / peak) ** STRETCH);
    return tick(barLeft + bar, y, LAYOUT.tick, 0) + label(barLeft + bar + 7, y + 4, String(value), "start");
  });
  const power = raised(String(exponent).replace("-", "−"));
  const brightness = `intensity / (10${power} ${italic("Ṁ")} / ${italic("M")}${raised("2")})`;
  const parts = [
    ...heading.map((text, i) => label(LAYOUT.tick, line * (i + 1), text, "start")),
    raster(
      left,
      side,
      linkTo(
        size,
        Array.from(intensity, (value) => (value / peak) ** STRETCH),
      ),
    ),
    raster(barLeft, bar, linkTo(1, evenlySpaced(0, 1, LEVELS))),
    ...axes,
    ...scale,
    label(left + side / 2, height - 7, `${italic("a")} / ${unit}`, "middle", LETTERING.large),
    label(15, top + side / 2, `${italic("b")} / ${unit}`, "middle", LETTERING.large, -90),
    label(width - 8, top + side / 2, brightness, "middle", LETTERING.large, -90),
  ];
  return `${svgTag({ width, height }, sheet)}\n${withSpans(parts.join("\n"))}\n</svg>\n`;
}
