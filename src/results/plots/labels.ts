import { greekLetter } from "../../../contract/greek.js";
import { unknownName } from "../../../contract/input-error.js";
import notation from "../../../equations/spacetimes/notation.json" with { type: "json" };
import { italic, lowered, raised } from "./rich-text.js";
import { brief } from "../../core/no-solution.js";

/** How the spacetimes' quantities are written, the most telling first. */
const NOTATION = new Map<string, { symbol?: string; subscript?: string; words?: string }>(
  Object.entries(notation),
);

export const hasNotation = (name: string): boolean => NOTATION.has(name);

/** `alpha` as α, `someLongName` as some long name, and what follows an underscore as a subscript or in brackets. */
export function labelOf(name: string): string {
  const [stem, ...suffixes] = name.split(/(?<=.)_+(?=.)/);
  if (stem === "metric" && suffixes.length === 1) return `${labelOf(suffixes[0])} of the metric`;
  const words =
    NOTATION.get(stem)?.words ??
    greekLetter(stem).replace(/(?<=[a-zA-Z][a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);
  const spelt = (part: string): string =>
    /^([trx]|theta|phi)+$/.test(part) ? part.replace(/theta|phi/g, greekLetter) : greekLetter(part);
  const suffix = suffixes.map(spelt).join(", ");
  return words + (suffix && (words.length === 1 ? lowered(suffix) : ` (${suffix})`));
}

export const eventLabel = (kind: string): string =>
  ({ stability: "change of stability", davies: "Davies point" })[kind] ?? labelOf(kind);

/** Letters are italic and words upright, as in print. */
const asMathematics = (word: string): string =>
  /^[a-zA-Zα-ω]$/.test(greekLetter(word)) ? italic(greekLetter(word)) : greekLetter(word);

/** A name as it stands in a formula. The usual symbol gives way if it is one of the user's own names. */
export function symbolOf(name: string, taken: string[]): string {
  const [stem, ...suffixes] = name.split(/_+|(?<=^\D+)(?=\d+$)/).filter(Boolean);
  const { symbol, subscript } = NOTATION.get(stem) ?? {};
  const isFree = symbol && (subscript || !taken.some((other) => greekLetter(other) === symbol));
  const scripts = [...(isFree && subscript ? [subscript] : []), ...suffixes.map(asMathematics)];
  return asMathematics(isFree ? symbol : stem) + (scripts.length > 0 ? lowered(scripts.join(",")) : "");
}

/** A sentence with formulas as they are typed, such as the metric's legend. */
export const typesetWords = (text: string): string =>
  text
    .replace(/\b(d?)([A-Za-z][a-z]+)(H?)\b/g, (word, d: string, name: string, suffix: string) =>
      greekLetter(name) === name ? word : d + greekLetter(name) + (suffix && lowered(suffix)),
    )
    .replace(/\^(\d+)/g, (_, power: string) => raised(power))
    .replace(/(?<= )-/g, "−");

/** Those with a notation of their own come first, in its order. */
export function mostTellingFirst(names: string[]): string[] {
  const known = [...NOTATION.keys()];
  const rank = (name: string): number =>
    (known.indexOf(name.split("_")[0]) + known.length + 1) % (known.length + 1);
  return names.toSorted((a, b) => rank(a) - rank(b));
}

export const titleOf = (
  name: string,
  parameters: Record<string, number | null>,
  omitted: string[] = [],
): string =>
  [
    name,
    ...Object.entries(parameters).flatMap(([key, value]) =>
      omitted.includes(key) || value === null || Number.isNaN(value)
        ? []
        : `${greekLetter(key)} = ${brief(value, 5).replace(/^-/, "−")}`,
    ),
  ].join(", ");

/** What the user asked for, or else the usual choice. */
export function chosen(asked: string[] | undefined, usual: string[], available: string[]): string[] {
  const unknown = asked?.find((name) => !available.includes(name));
  if (unknown !== undefined) throw unknownName("quantity", unknown, available);
  return asked ?? usual;
}

export const columnsFor = (panels: number): number =>
  panels <= 2 ? Math.max(1, panels) : panels === 4 ? 2 : 3;
