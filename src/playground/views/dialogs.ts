/** The catalogue, and the reader of LaTeX. Neither changes anything until a choice is made in it. */
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { packageFiles } from "../../hosts/browser/files.js";
import { catalogueIn } from "../../hosts/portable/origin.js";
import { catalogueText, stateOf } from "../page/state.js";
import { linkTo } from "./gallery.js";
import { formula, type Page, type View } from "./parts.js";

const EXAMPLE = String.raw`S = \frac{1}{16\pi}\int d^4x \sqrt{-g} \left[R - \frac12 (\nabla\phi)^2 + \alpha e^{\phi} \mathcal{G}\right]`;

const dialog = (id: string): HTMLDialogElement => document.getElementById(id) as HTMLDialogElement;
export const openDialog = (id: "catalogue" | "latex"): void => dialog(id).showModal();

const frame = (id: string, title: string, content: View): View =>
  html`<dialog id=${id} aria-labelledby="${id}-title" closedby="any">
    <div class="bar">
      <h2 id="${id}-title">${title}</h2>
      <button type="button" @click=${() => dialog(id).close()}>Close</button>
    </div>
    ${content}
  </dialog>`;

/** The first sentence of the opening comment. */
const summaryOf = (name: string): string =>
  (/^(#.*\n)+/.exec(catalogueText(name) ?? "")?.[0] ?? "")
    .replace(/\s*#\s*|\n/g, " ")
    .replace(/ \(.*?\)(?=[.:,])/g, "")
    .split(/(?<=\.) /)[0];

export const catalogue = frame(
  "catalogue",
  "The catalogue",
  html`<p>Back returns to the theory that you have now.</p>
    <ul>
      ${catalogueIn(packageFiles).map((name) => html`<li><a href=${linkTo(name)} @click=${() => dialog("catalogue").close()}>${name}</a><span>${summaryOf(name)}</span></li>`)}
    </ul>`,
);

function proposal({ passing, session, change }: Page): View {
  const answer = passing.latex.trim() ? session.proposalFor(passing.latex) : undefined;
  if (answer?.state === "failed") return html`<div class="mistake"><p>${answer.failure.message}</p></div>`;
  if (answer?.state !== "done") return undefined;
  const { source, remarks, formulas } = answer.value;
  const accept = (): void => {
    dialog("latex").close();
    change({
      spacetime: undefined,
      nodes: undefined,
      study: undefined,
      panel: undefined,
      ...stateOf(source),
    });
  };
  return html`${formulas.map(formula)}
    <pre>${source}</pre>
    ${
      remarks.length > 0
        ? html`<div class="note">
            Check how it was read:
            <ul>
              ${remarks.map((remark) => html`<li>${remark}</li>`)}
            </ul>
          </div>`
        : undefined
    }
    <button type="button" class="primary" @click=${accept}>Use this theory</button>`;
}

export function latexReader(page: Page): View {
  const onInput = ({ target }: Event): void => {
    page.passing.latex = (target as HTMLTextAreaElement).value;
    page.refresh();
  };
  return frame(
    "latex",
    "Paste LaTeX",
    html`<label
        >An action or a metric from a paper, with the definitions that follow it
        <textarea
          rows="4"
          autofocus
          spellcheck="false"
          placeholder=${EXAMPLE}
          .value=${live(page.passing.latex)}
          @input=${onInput}
        ></textarea>
      </label>
      <div aria-live="polite">${proposal(page)}</div>`,
  );
}
