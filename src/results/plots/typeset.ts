/** Sets the text of our SVGs in fonts that come with bhforge, so that a PNG and a PDF look the same on every machine. */
import type { create as openFont, Font } from "fontkit";
import { InputError } from "../../../contract/input-error.js";
import type { Host } from "../../core/theory.js";

export type Attributes = Partial<Record<string, string>>;

export interface Face {
  file: Uint8Array;
  font: Font;
  /** Which font of a collection. */
  member?: string;
}

/** A stretch of one line in one face, from its left end on the baseline. */
export interface Run {
  text: string;
  face: Face;
  size: number;
  x: number;
  y: number;
}

/** Upright, italic, and for the mathematical letters that those lack. */
export const FONT_FILES = [
  "@fontsource/dejavu-sans/files/dejavu-sans-latin-400-normal.woff",
  "@fontsource/dejavu-sans/files/dejavu-sans-latin-400-italic.woff",
  "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff",
];

export const attributesIn = (tag: string): Attributes =>
  Object.fromEntries([...tag.matchAll(/([\w:-]+)="([^"]*)"/g)].map(([, key, value]) => [key, value]));

const unescaped = (text: string): string =>
  text.replace(/&(#?\w+);/g, (_, name: string) =>
    name[0] === "#"
      ? String.fromCodePoint(Number(name.slice(1)))
      : ({ lt: "<", gt: ">", quot: '"' }[name] ?? "&"),
  );

function faceOf(create: typeof openFont, file: Uint8Array, index: number): Face {
  try {
    const opened = create(file);
    const font = "fonts" in opened ? opened.fonts[0] : opened;
    font.layout("a");
    return { file, font, member: font === opened ? undefined : (font.postscriptName ?? undefined) };
  } catch (error) {
    if (index < FONT_FILES.length) throw error;
    throw new InputError(`font ${index - FONT_FILES.length + 1} is no TrueType, OpenType or WOFF file`);
  }
}

export class Typesetter {
  private readonly missing = new Set<string>();

  private constructor(private readonly faces: Face[]) {}

  static async with(host: Host, more: Uint8Array[] = []): Promise<Typesetter> {
    const files = await Promise.all(FONT_FILES.map((file) => host.asset(file)));
    const { create } = await import("fontkit");
    return new Typesetter([...files, ...more].map((file, i) => faceOf(create, file, i)));
  }

  /** The runs of a text element, before its transform. */
  runsOf(attributes: Attributes, content: string): Run[] {
    const runs: Run[] = [];
    let [x, y] = [Number(attributes.x ?? 0), Number(attributes.y ?? 0)];
    const start = x;
    for (const [, tag = "", escaped] of content.matchAll(/(<[^>]*>)?([^<]*)/g)) {
      const own = { ...attributes, ...attributesIn(tag) };
      const size = parseFloat(own["font-size"] as string);
      y += Number(own.dy ?? 0);
      for (const { text, face } of this.byFace(unescaped(escaped), own["font-style"] === "italic")) {
        runs.push({ text, face, size, x, y });
        x += (face.font.layout(text).advanceWidth * size) / face.font.unitsPerEm;
      }
    }
    const shift = (x - start) * ({ middle: 0.5, end: 1 }[attributes["text-anchor"] ?? ""] ?? 0);
    return runs.map((run) => ({ ...run, x: run.x - shift }));
  }

  /** Names the letters that were drawn as boxes. */
  warnings(): string[] {
    const named = [...this.missing].map(
      (letter) => `${letter} (U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`,
    );
    return named.length === 0
      ? []
      : [
          `no font has ${named.join(", ")}, so the figure has boxes there: give a font with --font, or write SVG`,
        ];
  }

  private byFace(text: string, isItalic: boolean): { text: string; face: Face }[] {
    const [upright, slanted, ...others] = this.faces;
    const faces = [...(isItalic ? [slanted] : []), upright, ...others];
    const pieces: { text: string; face: Face }[] = [];
    for (const letter of text) {
      const found = faces.find(({ font }) => font.hasGlyphForCodePoint(letter.codePointAt(0) as number));
      if (!found) this.missing.add(letter);
      const [face, last] = [found ?? upright, pieces.at(-1)];
      if (last?.face === face) last.text += letter;
      else pieces.push({ text: letter, face });
    }
    return pieces;
  }
}
