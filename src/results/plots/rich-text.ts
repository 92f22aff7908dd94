/**
 * Italics, subscripts and superscripts in a label. Vega draws plain text only, so they pass through it as marks from
 * Unicode's private use area, and become spans afterwards. A stray mark in users' text changes a look and no more.
 */
import { printable } from "../../../contract/input-error.js";

const [ITALIC, LOWERED, RAISED, END] = ["\ue000", "\ue001", "\ue002", "\ue003"] as const;
const MARK = /([\ue000-\ue003])/;

export const FONT_FAMILY = "DejaVu Sans, Helvetica, Arial, sans-serif";
/** A script's size, and how far it stands from its base, in units of the base's size. */
const SCRIPT = { size: 0.75, [LOWERED]: 0.22, [RAISED]: -0.4 };
/** DejaVu's letters by their width in ems, rounded up. A browser's worker has no font to measure. */
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[\sijlIJ.,:;'|/]/, 0.33],
  [/[frt()[\]-]/, 0.41],
  [/[mwMW%@=+−×<>ωΦΨ]/, 0.92],
  [/[A-ZΑ-Ω]/, 0.75],
  [/[\0-\u214f]/, 0.64],
];

export const italic = (text: string): string => ITALIC + text + END;
export const lowered = (text: string): string => LOWERED + text + END;
export const raised = (text: string): string => RAISED + text + END;
export const withoutMarks = (text: string): string => text.replace(/[\ue000-\ue003]/g, "");

/** Without what XML can't hold. */
export const plain = (label: string): string => printable(label).replace(/[\ufffe\uffff]|\p{Cs}/gu, " ");

export interface Span {
  text: string;
  size: number;
  shift: number;
  isItalic: boolean;
}

export function spansIn(text: string, fontSize: number): Span[] {
  const open: string[] = [];
  return text.split(MARK).flatMap((piece) => {
    if (piece === END) open.pop();
    else if (MARK.test(piece)) open.push(piece);
    if (piece === "" || MARK.test(piece)) return [];
    let [size, shift] = [fontSize, 0];
    for (const mark of open) {
      if (mark === LOWERED || mark === RAISED)
        [size, shift] = [size * SCRIPT.size, shift + size * SCRIPT[mark]];
    }
    return { text: piece, size, shift, isItalic: open.at(-1) === ITALIC };
  });
}

export const widthOf = (text: string, fontSize: number): number =>
  spansIn(text, fontSize)
    .flatMap(({ text, size }) =>
      [...text].map((c) => size * (WIDTHS.find(([kind]) => kind.test(c))?.[1] ?? 1)),
    )
    .reduce((total, width) => total + width, 0);

/** Breaks at spaces, but not within "a = 1" or a script, and within a word only if that is longer than a line. */
export function wrapped(label: string, fontSize: number, room: number): string[] {
  const words = plain(label)
    .split(/(?<=[^=] )(?!=)/)
    .flatMap((word) => (widthOf(word.trimEnd(), fontSize) > room ? [...word] : word));
  const lines = [""];
  for (const word of words) {
    const line = lines[lines.length - 1];
    const isInScript = line.split(/[\ue000-\ue002]/).length > line.split(END).length;
    if (line && !isInScript && widthOf((line + word).trimEnd(), fontSize) > room) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trimEnd());
}

/** The spans are never nested, so they are balanced whatever the marks. */
function markupOf(escaped: string, fontSize: number): string {
  if (!MARK.test(escaped)) return escaped;
  const spans = spansIn(escaped, fontSize).map(({ text, size, shift, isItalic }, i, all) => {
    const rise = shift - (all[i - 1]?.shift ?? 0);
    const attributes = [
      size !== fontSize && `font-size="${size.toFixed(2)}px"`,
      rise !== 0 && `dy="${rise.toFixed(2)}"`,
      isItalic && 'font-style="italic"',
    ];
    return `<${["tspan", ...attributes.filter(Boolean)].join(" ")}>${text}</tspan>`;
  });
  return spans.join("");
}

/** Vega writes the lines of a text as spans. Each becomes a text of its own, to have spans within it. */
export const withSpans = (svg: string): string =>
  svg.replace(
    /<text( [^>]*font-size="([\d.]+)px"[^>]*(?<!\/))>(.*?)<\/text>/gs,
    (_, attributes, size, content) => {
      const lines = [...(content as string).matchAll(/<tspan(?:[^>]* dy="(.*?)")?>([^<]*)/g)];
      return (lines.length > 0 ? lines : [["", "", content]])
        .map(([, spacing, line], i) => {
          const place = i > 0 ? ` y="${i * Number(spacing)}"` : "";
          return `<text${attributes}${place}>${markupOf(line, Number(size))}</text>`;
        })
        .join("");
    },
  );
