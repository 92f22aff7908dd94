/** A PNG of one of our SVGs, which says at what size it is to be printed. */
import { InputError } from "../../../contract/input-error.js";
import type { Host } from "../../core/theory.js";
import { pageOfSvg, PIXELS_PER } from "./print.js";
import { attributesIn, type Run, type Typesetter } from "./typeset.js";

/** Each takes 4 bytes, and is copied once. */
const MOST_PIXELS = 5e7;

let started: Promise<unknown> | undefined;

async function start(host: Host): Promise<void> {
  const { initWasm } = await import("@resvg/resvg-wasm");
  const code = await host.asset("@resvg/resvg-wasm/index_bg.wasm");
  await initWasm(code).catch((error: Error) => {
    throw new InputError(
      `a PNG needs WebAssembly, which can't start here: ${error.message}`,
      "Write a PDF or an SVG. Under ulimit -v, start Node with --disable-wasm-trap-handler.",
    );
  });
}

/** resvg, if one letter is missing, sets the whole line in another font. So it gets outlines. */
function outlinesOf({ text, face: { font }, size, x, y }: Run): string {
  const { glyphs, positions } = font.layout(text);
  let advance = 0;
  const paths = glyphs.map(({ path }, i) => {
    const { xOffset, yOffset, xAdvance } = positions[i];
    advance += xAdvance;
    return path.translate(advance - xAdvance + xOffset, yOffset).toSVG();
  });
  const scale = size / font.unitsPerEm;
  return `<path transform="matrix(${scale} 0 0 ${-scale} ${x} ${y})" d="${paths.join("")}"/>`;
}

function checksumOf(bytes: Uint8Array): number {
  let remainder = ~0;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return ~remainder;
}

/** Puts a pHYs chunk, in pixels to the metre, after the signature and the header. */
function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const [start, length] = [33, 21];
  const bytes = new Uint8Array(png.length + length);
  bytes.set(png.subarray(0, start));
  bytes.set(png.subarray(start), start + length);
  bytes.set(new TextEncoder().encode("pHYs"), start + 4);
  const chunk = new DataView(bytes.buffer, start);
  chunk.setUint32(0, 9);
  for (const at of [8, 12]) chunk.setUint32(at, Math.round(dpi / 0.0254));
  chunk.setUint8(16, 1);
  chunk.setInt32(17, checksumOf(bytes.subarray(start + 4, start + 17)));
  return bytes;
}

export async function pngOf(
  host: Host,
  svg: string,
  typesetter: Typesetter,
  dpi: number,
): Promise<Uint8Array> {
  const page = pageOfSvg(svg);
  const [width, height] = [page.width, page.height].map((side) =>
    Math.round((side * PIXELS_PER.pt * dpi) / PIXELS_PER.in),
  );
  if (width * height > MOST_PIXELS)
    throw new InputError(
      `a PNG of ${width} × ${height} pixels is over the limit of ${MOST_PIXELS / 1e6} million`,
      "Lower --dpi, or write a PDF.",
    );
  await (started ??= start(host));
  const outlined = svg
    .replace(/width=".*?" height=".*?"/, `width="${width}" height="${height}" preserveAspectRatio="none"`)
    .replace(/<text( [^>]*(?<!\/))>(.*?)<\/text>/gs, (_, tag: string, content: string) => {
      const attributes = attributesIn(tag);
      const { transform = "", fill = "#000" } = attributes;
      const paths = typesetter.runsOf(attributes, content).map(outlinesOf);
      return `<g transform="${transform}" fill="${fill}">${paths.join("")}</g>`;
    });
  const { Resvg } = await import("@resvg/resvg-wasm");
  const drawing = new Resvg(outlined, { background: "#ffffff" });
  const picture = drawing.render();
  try {
    return withResolution(picture.asPng(), dpi);
  } finally {
    picture.free();
    drawing.free();
  }
}
