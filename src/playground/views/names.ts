/** Names and labels as they stand in print. */
import { html } from "lit-html";
import { greekLetter } from "../../../contract/greek.js";
import notation from "../../../equations/spacetimes/notation.json" with { type: "json" };
import { spansIn } from "../../results/plots/rich-text.js";
import type { View } from "./parts.js";

const NOTATION = new Map<string, { symbol?: string; subscript?: string; words?: string }>(
  Object.entries(notation),
);

const SIGNS = new Map(Object.entries({ ell: "ℓ", plus: "+", minus: "−" }));
const PROPER = new Map(
  Object.entries({ isco: "ISCO", ads: "AdS", lyapunov: "Lyapunov exponent", noether: "Noether" }),
);

const letterOf = (name: string): string => SIGNS.get(name) ?? greekLetter(name);

export function symbol(name: string): View {
  const [, stem = name, index] = /^([^_]+)_(.+)$/.exec(name) ?? [];
  const { symbol = letterOf(stem), subscript = index && letterOf(index) } = NOTATION.get(name) ?? {};
  return html`<var>${symbol}<sub>${subscript}</sub></var>`;
}

export const wordsFor = (name: string): string =>
  NOTATION.get(name)?.words ??
  name
    .replace(/(?<=[a-z])[A-Z](?![A-Z])/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/[a-z]+/g, (word) => PROPER.get(word) ?? word);

/** An output in words, with its symbol, or with the field that it belongs to. */
export function quantity(name: string): View {
  const [, stem = name, field] = /^([a-z]+[A-Z]\w*?)_(.+)$/.exec(name) ?? [];
  return html`${wordsFor(stem)}
  ${field ? html`of ${symbol(field)}` : NOTATION.get(name)?.symbol && symbol(name)}`;
}

/** A figure's label, with its italics and scripts. */
export const richText = (label: string): unknown =>
  spansIn(label, 1).map(({ text, shift, isItalic }) => {
    const styled = isItalic ? html`<i>${text}</i>` : text;
    return shift > 0 ? html`<sub>${styled}</sub>` : shift < 0 ? html`<sup>${styled}</sup>` : styled;
  });
