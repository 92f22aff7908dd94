/** What several views have. Text goes into a template as text, so that nothing typed or linked becomes markup. */
import { html, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { live } from "lit-html/directives/live.js";
import { ref } from "lit-html/directives/ref.js";
import temml from "temml";
import type { Knowledge, Session } from "../page/session.js";
import type { State } from "../page/state.js";

export type View = TemplateResult | undefined;

/** What a view is made from, and what it can do. */
export interface Page extends Knowledge {
  state: State;
  session: Session;
  change(changes: Partial<State>, gesture?: string): void;
  /** What is none of the state, and passes: a word that something was copied, a draft. */
  passing: { copied?: string; latex: string; trouble?: string };
  refresh(): void;
}

const COPIED_MS = 2000;

/** Temml makes the elements itself, and trusts no command that could link or load. */
function typeset(latex: string): HTMLElement {
  const holder = document.createElement("span");
  temml.render(`\\displaystyle ${latex}`, holder, { throwOnError: false, wrap: "none" });
  return holder;
}

export const formula = (pieces: string[]): View =>
  html`<div class="formula">${guard(pieces, () => pieces.flatMap((piece) => [typeset(piece), " "]))}</div>`;

export const manual = (page: string, words: string): View =>
  html`<a href="manual-${page.replace(/(#|$)/, ".html$1")}" target="_blank">${words}</a>`;

export function download(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser has begun to read it by the next turn.
  setTimeout(() => URL.revokeObjectURL(href));
}

export function copyButton({ passing, refresh }: Page, label: string, text: string): View {
  const copy = async (): Promise<void> => {
    // There is no clipboard for a page that came by plain HTTP from another machine.
    const isCopied = await navigator.clipboard?.writeText(text).then(
      () => true,
      () => false,
    );
    if (!isCopied) return void prompt("Copy this:", text);
    passing.copied = text;
    refresh();
    setTimeout(() => {
      passing.copied = undefined;
      refresh();
    }, COPIED_MS);
  };
  return html`<button type="button" class="copy" aria-live="polite" @click=${copy}>
    ${passing.copied === text ? "Copied." : label}
  </button>`;
}

interface Box {
  name: string;
  label: string;
  value: number | undefined;
  /** What an arrow key adds. */
  step: number;
  placeholder?: string;
  /** Undefined for an empty box. */
  onValue(value: number | undefined): void;
}

/** A box that never changes what is being typed in it, as long as that means the value. */
export function numberBox({ name, label, value, step, placeholder = "", onValue }: Box): View {
  const show = (box: HTMLInputElement): void => void (box.value = String(value ?? ""));
  const follow = (element?: Element): void => {
    const box = element as HTMLInputElement | undefined;
    const isHalfTyped = box === document.activeElement && Number.isNaN(box?.valueAsNumber);
    if (box && box.valueAsNumber !== value && !isHalfTyped) show(box);
  };
  const onInput = ({ target }: Event): void => {
    const { valueAsNumber, validity } = target as HTMLInputElement;
    if (!validity.badInput) onValue(Number.isFinite(valueAsNumber) ? valueAsNumber : undefined);
  };
  const onKey = (event: KeyboardEvent): void => {
    const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!sign) return;
    event.preventDefault();
    onValue(Number(((value ?? (Number(placeholder) || 0)) + sign * step).toPrecision(12)));
  };
  return html`<input
    type="number"
    step="any"
    name=${name}
    aria-label=${label}
    placeholder=${placeholder}
    ${ref(follow)}
    @input=${onInput}
    @keydown=${onKey}
    @blur=${({ target }: Event) => show(target as HTMLInputElement)}
  />`;
}

export function choice(
  name: string,
  choices: [value: string, label: string][],
  chosen: string,
  onChoice: (value: string) => void,
): View {
  const onChange = ({ target }: Event): void => onChoice((target as HTMLSelectElement).value);
  return html`<select name=${name} @change=${onChange}>
    ${choices.map(([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`)}
  </select>`;
}

/** A round step, of which the range has some hundreds. */
export const stepFor = ([least, most]: [number, number]): number =>
  10 ** Math.floor(Math.log10((most - least) / 200) + 1 / 2);
