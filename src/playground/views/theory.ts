/** The theory: its text, the same as a paper would print it, and any mistake in it. */
import { html } from "lit-html";
import { withoutExcerpt, type Editor } from "../page/editor.js";
import { fragmentOf, withSource } from "../page/state.js";
import type { Failure } from "../protocol.js";
import { openDialog } from "./dialogs.js";
import { copyButton, download, formula, manual, type Page, type View } from "./parts.js";

function mistake(
  { state, change, passing, refresh }: Page,
  editor: Editor,
  { message, mend, latex }: Failure,
): View {
  const { source } = state;
  const follow = (): void => {
    if (mend) change(withSource(state, source.slice(0, mend.start) + mend.text + source.slice(mend.end)));
    editor.focus();
  };
  const read = (): void => {
    passing.latex = latex ?? "";
    refresh();
    openDialog("latex");
  };
  return html`<div class="mistake" role="alert">
    <p>${withoutExcerpt(message)}</p>
    ${mend && html`<button type="button" class="primary" @click=${follow}>Do that</button>`}
    ${latex && html`<button type="button" class="primary" @click=${read}>Read it as LaTeX</button>`}
  </div>`;
}

export function theory(page: Page, editor: Editor): View {
  const { state, theory, outline } = page;
  const link = new URL(fragmentOf(state), location.href).href;
  const used = outline?.used.map(
    ({ name, source }) =>
      html`<details>
        <summary>It uses ${name}</summary>
        <pre tabindex="0">${source}</pre>
      </details>`,
  );
  return html`<div class="bar">
      <h2 id="theory-title">Theory</h2>
      <button type="button" @click=${() => openDialog("catalogue")}>Catalogue</button>
      <button type="button" @click=${() => openDialog("latex")}>Paste LaTeX</button>
      <button
        type="button"
        title="Download ${state.name}.eq"
        @click=${() => download(`${state.name}.eq`, state.source)}
      >
        Save
      </button>
      ${copyButton(page, "Copy link", link)}
    </div>
    <div id="editor">${editor.element}</div>
    ${
      theory.state === "failed"
        ? mistake(page, editor, theory.failure)
        : html`<div id="typeset" ?data-stale=${theory.state !== "done"}>
            ${outline?.formulas.map(formula)}
            <small
              >${outline?.formulas[0]?.[0].includes("mathcal{L}") ? "S = (1/16π) ∫ √−g ℒ, with G = c = 1. " : ""}${manual("language", "The language and its symbols")}</small
            >
            ${used}
          </div>`
    }`;
}
