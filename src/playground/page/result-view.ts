/** Where one result stands: its verdict, its numbers, its figure and its downloads. */
import type { Figure } from "../../results/plots/figure.js";
import type { Findings, News, Numbers } from "../protocol.js";
import type { PainterTasks } from "../workers/painter.js";
import { download, element, tableOf } from "./elements.js";
import { Abandoned, Failed, Runner } from "./runner.js";

/** A panel with its labels, in pixels. */
const PANEL_WIDTH = 400;
/** As for the command's own PNG. */
const PNG_SCALE = 3;
/** A quicker answer than this needs no word that it is on its way. */
const QUIET_MS = 150;

function pngOf(image: HTMLImageElement): Promise<Blob | null> {
  const canvas = element("canvas", {
    width: PNG_SCALE * image.naturalWidth,
    height: PNG_SCALE * image.naturalHeight,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export class ResultView {
  readonly painter = new Runner<PainterTasks>("painter.js");
  private readonly status = element("p", { className: "status", role: "status" });
  private readonly cancel = element("button", { type: "button", hidden: true }, "Cancel");
  private readonly numbers = element("div", { className: "numbers" });
  /** As an image, an SVG can run nothing and reach nothing. */
  private readonly image = element("img", { hidden: true });
  private readonly downloads = element("p", { className: "downloads" });
  private readonly body = element(
    "div",
    { className: "result" },
    this.numbers,
    element("figure", {}, this.image),
    this.downloads,
  );
  private turn = 0;

  constructor(
    parent: HTMLElement,
    private readonly suffix: string,
    onCancel: () => void,
  ) {
    parent.append(element("div", { className: "status-line" }, this.status, this.cancel), this.body);
    this.cancel.onclick = onCancel;
  }

  /** What is shown belongs to other parameters or another theory than those now chosen. */
  markStale(message = ""): void {
    this.turn++;
    if (this.numbers.hasChildNodes() || !this.cancel.hidden) this.say(message, "stale");
    this.cancel.hidden = true;
  }

  /** Shows what the work finds. It throws only what is the page's own fault. */
  async follow(
    name: string,
    work: (hear: (news: News) => void) => Promise<Findings>,
    waiting: string,
  ): Promise<void> {
    const turn = ++this.turn;
    const isCurrent = (): boolean => turn === this.turn;
    const notice = setTimeout(() => isCurrent() && this.say(waiting, "busy"), QUIET_MS);
    const hear = (news: News): void => {
      if (typeof news === "string") return void (isCurrent() && this.say(news, "busy"));
      clearTimeout(notice);
      // While a slider is dragged, the numbers of a moment ago are better than none.
      this.showNumbers(news, isCurrent());
    };
    try {
      const findings = await work(hear);
      clearTimeout(notice);
      if (isCurrent()) this.showNumbers(findings, true);
      const svg = await this.draw(findings.figure);
      if (isCurrent()) this.offerDownloads(name + this.suffix, findings, svg);
    } catch (error) {
      clearTimeout(notice);
      if (!(error instanceof Failed || error instanceof Abandoned)) throw error;
      if (isCurrent())
        this.say(
          error instanceof Failed ? error.message : "Cancelled.",
          error instanceof Failed ? "failed" : "stale",
        );
    }
  }

  private say(message: string, state: "busy" | "failed" | "stale" | "done"): void {
    this.status.textContent = message;
    this.status.dataset.state = this.body.dataset.state = state;
    this.cancel.hidden = state !== "busy";
    if (state !== "done") this.downloads.replaceChildren();
  }

  private showNumbers({ verdict, notes, tables }: Numbers, isFinal: boolean): void {
    if (isFinal) this.say(verdict, "done");
    this.numbers.replaceChildren(
      ...notes.map((note) => element("p", { className: "note" }, note)),
      ...tables.map(tableOf),
    );
  }

  private async draw(figure: Figure): Promise<Blob> {
    const room = Math.max(1, Math.floor((this.image.parentElement?.clientWidth ?? 0) / PANEL_WIDTH));
    const text = await this.painter.run("draw", { ...figure, columns: Math.min(room, figure.columns) });
    const svg = new Blob([text], { type: "image/svg+xml" });
    URL.revokeObjectURL(this.image.src);
    const panels = figure.panels.map(({ title, x, y }) => title ?? `${y} against ${x}`);
    Object.assign(this.image, {
      src: URL.createObjectURL(svg),
      hidden: false,
      alt: `${figure.title}: ${panels.join("; ")}`,
    });
    return svg;
  }

  private offerDownloads(name: string, { files }: Findings, svg: Blob): void {
    const button = (extension: string, content: () => Blob | Promise<Blob | null>): HTMLElement => {
      const onclick = async (): Promise<void> =>
        download(`${name}.${extension}`, (await content()) ?? new Blob());
      return element("button", { type: "button", onclick }, extension.toUpperCase());
    };
    this.downloads.replaceChildren(
      "Download",
      ...files.map(({ extension, text }) => button(extension, () => new Blob([text]))),
      button("svg", () => svg),
      button("png", () => pngOf(this.image)),
    );
  }
}
