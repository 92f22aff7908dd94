/** The choice of a study, and its controls. */
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import { offerFor, optionFor, variedIn } from "../page/state.js";
import type { Control, Offer, Options } from "../protocol.js";
import { choice, formula, manual, numberBox, stepFor, type Page, type View } from "./parts.js";

function control({ state, change, findings, outline }: Page, { name: study }: Offer, given: Control): View {
  const { name, label, help, choices, isVaried, isText } = given;
  const key = `${study}.${name}`;
  const value = optionFor(state, study, given);
  const setTo = (changed: Options[string] | undefined): void => {
    // The range of one parameter says nothing of another's.
    const kept = Object.entries(state.options).filter(([other]) =>
      isVaried ? !/\.(from|to)$/.test(other) : other !== key,
    );
    change(
      { options: Object.fromEntries(changed === undefined ? kept : [...kept, [key, changed]]) },
      choices ? undefined : key,
    );
  };
  const box = (): View => {
    if (choices) {
      const listed = choices.map((each): [string, string] => [each, each]);
      return choice(
        name,
        given.value === undefined ? [["", "any"], ...listed] : listed,
        String(value ?? ""),
        (chosen) => setTo(chosen || undefined),
      );
    }
    if (isText)
      return html`<input
        name=${name}
        class="values"
        placeholder="from:to:count"
        .value=${live(String(value ?? ""))}
        @input=${({ target }: Event) => setTo((target as HTMLInputElement).value || undefined)}
      />`;
    const varied = outline?.sliders.find((slider) => slider.name === variedIn(state, outline));
    const chosen = findings?.isCurrent ? findings.value.chosen?.[name] : undefined;
    return numberBox({
      name,
      label,
      value: value as number | undefined,
      step: varied && given.value === undefined ? stepFor(varied.range) : 1,
      placeholder: String(chosen ?? "auto"),
      onValue: setTo,
    });
  };
  return html`<label title=${help}>${label} ${box()}</label>`;
}

export function studies(page: Page): View {
  const { state, outline, change } = page;
  if (!outline) return undefined;
  const chosen = offerFor(state, outline);
  // The one that is open stays, and says what is lacking.
  const offers = outline.offers.filter((offer) => offer === chosen || !page.unsuited?.includes(offer.name));
  const tab = ({ name, title }: Offer): View =>
    html`<button
      type="button"
      name=${name}
      aria-pressed=${name === chosen.name}
      @click=${() => change({ study: name, panel: undefined })}
    >
      ${title}
    </button>`;
  return html`<div class="reminder" aria-hidden="true" ?data-stale=${page.theory.state !== "done"}>
      ${outline.formulas.slice(0, 1).map(formula)}
    </div>
    <nav class="tabs" aria-label="Studies">${repeat(offers, ({ name }) => name, tab)}</nav>
    <p class="controls" ?hidden=${chosen.controls.length === 0}>
      ${repeat(
        chosen.controls,
        ({ name }) => `${chosen.name}.${name}`,
        (each) => control(page, chosen, each),
      )}
      ${manual(chosen.manual, "Manual")}
    </p>`;
}
