/** The only ways in which the page is built. Text goes in as text, so that nothing typed or linked becomes markup. */
import type { Table } from "../../results/plots/page.js";

type Tags = HTMLElementTagNameMap;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const byId = <Found extends HTMLElement = HTMLElement>(id: string): Found =>
  document.getElementById(id) as Found;

export function tableOf({ caption, header, rows }: Table): HTMLElement {
  const line = (tag: "th" | "td", cells: string[]): HTMLElement =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const table = element(
    "table",
    {},
    ...(caption ? [element("caption", {}, caption)] : []),
    element("thead", {}, line("th", header)),
    element("tbody", {}, ...rows.map((row) => line("td", row))),
  );
  // What scrolls must be within reach of the keyboard.
  return element("div", { className: "wide", tabIndex: header.length > 2 ? 0 : -1 }, table);
}

export function offer(select: HTMLSelectElement, values: string[], chosen: string | undefined): void {
  select.replaceChildren(
    ...values.map((value) => element("option", { value, selected: value === chosen }, value)),
  );
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  // The browser has begun to read it by the next turn.
  setTimeout(() => URL.revokeObjectURL(href));
}
