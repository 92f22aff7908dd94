/** A result: its verdict, figure, numbers and files. Only one that belongs to the state has a verdict or files. */
import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";

import { withoutMarks } from "../../results/plots/rich-text.js";
import type { Table } from "../../studies/description/description.js";
import { Failed } from "../page/runner.js";
import { catalogueText, offerFor } from "../page/state.js";
import type { Findings } from "../protocol.js";
import { quantity, richText, wordsFor } from "./names.js";
import { copyButton, download, formula, manual, type Page, type View } from "./parts.js";

function statusOf({ theory, result, findings }: Page): { state: string; text: string; tone?: string } {
  if (theory.state === "failed")
    return { state: "failed", text: "The theory has a mistake, which is named below its text." };
  if (findings?.isCurrent && result?.state !== "failed") return { state: "done", ...findings.value.verdict };
  const answer = result ?? theory;
  if (answer.state === "failed") return { state: "failed", text: answer.failure.message };
  if (answer.state === "cancelled") return { state: "cancelled", text: "Cancelled." };
  const news = answer.state === "busy" && typeof answer.news === "string" ? ` ${answer.news}` : "";
  return { state: "busy", text: `${result ? "Solving" : "Deriving the equations"}…${news}` };
}

function status(page: Page): View {
  const { state, text, tone } = statusOf(page);
  const { session, result = page.theory } = page;
  const canResume = result.state === "cancelled" || (result.state === "failed" && result.failure.isPassing);
  // One button does both, so that it keeps the focus.
  return html`<div class="status-line">
    <p class="status" role="status" data-state=${state} data-tone=${tone ?? ""}>${text}</p>
    <button
      type="button"
      ?hidden=${state !== "busy" && !canResume}
      @click=${() => (canResume ? session.resume() : session.cancel())}
    >
      ${canResume ? "Go on" : "Cancel"}
    </button>
    <small ?hidden=${state !== "done" || result.state !== "busy"}>Its figure and files are being made…</small>
  </div>`;
}

const isWide = ({ header, rows }: Table): boolean => (header ?? rows[0] ?? []).length > 2;

function table({ caption, header, rows }: Table): View {
  const isList = !header && rows.every((row) => row.length === 2);
  const cells = (row: string[]): unknown =>
    isList
      ? html`<th scope="row" title=${row[0]}>${quantity(row[0])}</th>
          <td>${row[1]}</td>`
      : row.map((cell) => html`<td>${cell}</td>`);
  const lacking = isList ? rows.filter(([, value]) => value.trim() === "none") : [];
  const scrolls = isWide({ header, rows });
  // What scrolls must be within reach of the keyboard.
  return html`<div class=${scrolls ? "wide" : "narrow"} tabindex=${scrolls ? 0 : -1}>
    <table>
      ${
        caption &&
        html`<caption>
          ${caption.replace(/^\w+(?= at )/, wordsFor)}
        </caption>`
      }
      ${
        header &&
        html`<thead>
          <tr>
            ${header.map((cell) => html`<th scope="col" title=${cell}>${wordsFor(cell)}</th>`)}
          </tr>
        </thead>`
      }
      <tbody>
        ${rows
          .filter((row) => !lacking.includes(row))
          .map(
            (row) =>
              html`<tr>
                ${cells(row)}
              </tr>`,
          )}
      </tbody>
    </table>
    ${
      lacking.length > 0
        ? html`<details>
            <summary><small>What it lacks</small></summary>
            <small>It has no ${lacking.map(([name]) => wordsFor(name)).join(", ")}.</small>
          </details>`
        : undefined
    }
  </div>`;
}

function figure({ drawing, picture, panel, change }: Page): View {
  if (!drawing) return undefined;
  const panels = "figure" in drawing ? drawing.figure.panels : [];
  const areAlike = panels.every(({ y }) => y === panels[0].y);
  const titles = panels.map(({ title, y }) => (areAlike ? (title ?? y) : y));
  const alt =
    panels.length > 0
      ? withoutMarks(`${titles[panel]} against ${panels[panel].x}`)
      : "The result as a picture";
  const button = (title: string, i: number): View =>
    html`<button type="button" aria-pressed=${i === panel} @click=${() => change({ panel: i }, "panel")}>
      ${richText(title)}
    </button>`;
  // As an image, an SVG can run nothing and reach nothing.
  const address = guard(
    [picture?.value],
    () => `data:image/svg+xml,${encodeURIComponent(picture?.value ?? "")}`,
  );
  return html`<figure>
    <div class="panels" role="group" aria-label="What the figure shows" ?hidden=${panels.length < 2}>
      ${titles.map(button)}
    </div>
    <div class="picture" ?data-stale=${!picture?.isCurrent}>
      ${picture && html`<img alt=${alt} src=${address} />`}
    </div>
    <figcaption>${richText(drawing.caption ?? "")}</figcaption>
  </figure>`;
}

function numbers({ findings, state, outline }: Page): View {
  if (!findings || !outline) return undefined;
  const { tables, notes, equations } = findings.value;
  const { manual: page } = offerFor(state, outline);
  const [wide, narrow] = [true, false].map((kind) =>
    tables.filter((each) => isWide(each) === kind).map(table),
  );
  const derived = equations?.map(
    ({ title, formulas }) =>
      html`<h3>${title}</h3>
        ${formulas.map(({ label, pieces }) => html`<small>${label}</small>${formula(pieces)}`)}`,
  );
  const link = html`<small>${manual(page, "These are defined in the manual")}</small>`;
  const isStale = !findings.isCurrent;
  // What is short stands beside the figure, and what is wide below it.
  return html`<div
      class="numbers"
      ?hidden=${narrow.length + notes.length === 0}
      ?data-stale=${isStale}
      ?inert=${isStale}
    >
      ${notes.map((note) => html`<p class="note">${note}</p>`)} ${narrow}
      ${wide.length === 0 ? link : undefined}
    </div>
    ${wide.length > 0 || derived ? html`<div class="numbers below" ?data-stale=${isStale} ?inert=${isStale}>${wide} ${derived} ${link}</div>` : undefined}`;
}

function files(page: Page, { stem, files = [], drawing, recipes = [] }: Findings): View {
  const { session, passing, refresh, state } = page;
  const print = async (extension: "svg" | "png" | "pdf"): Promise<void> => {
    passing.trouble = undefined;
    try {
      if (drawing) download(`${stem}.${extension}`, await session.print({ drawing, format: extension }));
    } catch (error) {
      if (!(error instanceof Failed)) throw error;
      passing.trouble = `${stem}.${extension} could not be made. ${error.message}`;
    }
    refresh();
  };
  const button = (extension: string, onClick: () => unknown): View =>
    html`<button type="button" @click=${onClick}>${extension.toUpperCase()}</button>`;
  return html`<p class="downloads">
      Download
      ${files.map(({ extension, content }) => button(extension, () => download(`${stem}.${extension}`, content)))}
      ${drawing && (["svg", "png", "pdf"] as const).map((extension) => button(extension, () => print(extension)))}
    </p>
    ${passing.trouble?.startsWith(`${stem}.`) ? html`<p class="note" role="alert">${passing.trouble}</p>` : undefined}
    <h3>
      The same on your
      machine${catalogueText(state.name) === undefined ? html`<small>, once the theory is saved as ${state.name}.eq</small>` : undefined}
    </h3>
    ${recipes.map(
      ({ language, text }) =>
        html`<div class="recipe">
          <pre aria-label=${language}>${text}</pre>
          ${copyButton(page, "Copy", text)}
        </div>`,
    )}`;
}

export function result(page: Page): View {
  const done = page.result?.state === "done" && page.result.value.stem ? page.result.value : undefined;
  return html`${status(page)}
    <div class="findings">${figure(page)} ${numbers(page)}</div>
    <div class="files">${done && files(page, done)}</div>`;
}
