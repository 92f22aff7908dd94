/** What the state calls for, and how much of it is known. This is all that the views may show. */
import type { Figure } from "../../results/plots/figure.js";
import type { Drawing, Findings, Outline, Proposal, Request, Text, Values } from "../protocol.js";
import type { PainterTasks } from "../workers/painter.js";
import type { PrinterTasks } from "../workers/printer.js";
import type { SolverTasks } from "../workers/solver.js";
import { Answers, type Answer } from "./answers.js";
import { Runner } from "./runner.js";
import { catalogueText, requestOf, type State } from "./state.js";

/** A pause in typing, or in the moves of a slider. */
const PAUSE_MS = 400;

export interface Shown<Value> {
  value: Value;
  /** False while it stands in for the answer to the same study of the same text, at other values. */
  isCurrent: boolean;
}

export interface Knowledge {
  theory: Answer<Outline>;
  /** While a text is being edited, the controls of the last one that compiled stay in place. */
  outline?: Outline;
  /** The studies that have nothing to show at the sliders' values. */
  unsuited?: string[];
  result?: Answer<Findings>;
  findings?: Shown<Findings>;
  drawing?: Drawing;
  panel: number;
  /** As SVG. */
  picture?: Shown<string>;
}

const topicOf = ({ name, source, spacetime, study }: Request): string =>
  JSON.stringify([name, source, spacetime, study]);
const isAkin = (other: Request | undefined, request: Request): boolean =>
  other !== undefined && topicOf(other) === topicOf(request);

export class Session {
  /** The sliders' worker is never held up by a study, nor by a figure. */
  private readonly solver = new Runner<SolverTasks>("solver.js");
  private readonly studier = new Runner<SolverTasks>("solver.js");
  private readonly painter = new Runner<PainterTasks>("painter.js");
  private readonly printer = new Runner<PrinterTasks>("printer.js");
  private readonly reader = new Runner<SolverTasks>("solver.js");
  private printing: Promise<unknown> = Promise.resolve();
  private readonly proposals: Answers<string, Proposal>;
  private readonly outlines: Answers<Text, Outline>;
  private readonly misfits: Answers<Values, string[]>;
  private readonly solutions: Answers<Request, Findings>;
  private readonly studies: Answers<Request, Findings>;
  private readonly pictures: Answers<{ request: Request; panel: number }, string>;
  private outline?: Outline;
  private unsuited?: string[];
  private name?: string;
  private toDraw?: Figure;

  constructor(private readonly onChange: () => void) {
    this.outlines = new Answers((text) => this.solver.run("outline", text), onChange);
    this.misfits = new Answers((values) => this.solver.run("unsuited", values), onChange);
    this.solutions = new Answers((request, hear) => this.solver.run("study", request, hear), onChange);
    this.studies = new Answers((request, hear) => this.studier.run("study", request, hear), onChange);
    this.pictures = new Answers(() => this.painter.run("draw", this.toDraw as Figure), onChange);
    this.proposals = new Answers((latex) => this.reader.run("read", latex), onChange);
    this.solver.warmUp();
  }

  /** `gesture` is what the user is in the middle of, if anything. */
  knowledgeOf(state: State, gesture?: string): Knowledge {
    const { name, source, spacetime } = state;
    const theory = this.outlines.to({ name, source, spacetime }, gesture === "typing" ? PAUSE_MS : 0);
    // Another theory's sliders are no stand-in.
    if (name !== this.name && catalogueText(name) !== undefined) this.outline = undefined;
    this.name = name;
    if (theory.state !== "done") {
      this.rest(this.solutions, this.studies);
      this.misfits.drop();
      return { theory, outline: this.outline, unsuited: this.unsuited, panel: 0 };
    }
    if (this.outline !== theory.value) this.unsuited = theory.value.unsuited;
    this.outline = theory.value;
    this.solver.derivationMs = this.studier.derivationMs = theory.value.derivationMs;
    this.painter.warmUp();

    const request = requestOf(state, theory.value);
    const [answers, others] =
      request.study === "solve" ? [this.solutions, this.studies] : [this.studies, this.solutions];
    const result = answers.to(request, answers === this.studies && gesture ? PAUSE_MS : 0);
    this.rest(others);
    const { latest } = answers;
    const standIn = result.state === "busy" && isAkin(latest?.question, request) ? latest?.value : undefined;
    const early = result.state === "busy" && typeof result.news === "object" ? result.news : undefined;
    const current = result.state === "done" ? result.value : early;
    const value = current ?? standIn;
    const { drawing } = (result.state === "done" ? result.value : standIn) ?? {};
    const known = {
      theory,
      outline: this.outline,
      unsuited: this.unsuitedAt(state, theory.value, result.state !== "busy" || answers === this.studies),
      result,
      drawing,
      findings: value && { value, isCurrent: value === current },
    };
    return { ...known, ...this.pictureOf(drawing, request, state.panel, result.state === "done") };
  }

  /** The tabs hold still while a slider moves, and never keep its answer waiting. */
  private unsuitedAt(state: State, outline: Outline, isIdle: boolean): string[] | undefined {
    if (!outline.unsuited) return undefined;
    const { name, source, set } = requestOf({ ...state, study: "solve" }, outline);
    const answer = isIdle ? this.misfits.to({ name, source, set }, PAUSE_MS) : void this.misfits.drop();
    if (answer?.state === "done") this.unsuited = answer.value;
    return this.unsuited;
  }

  /** A study that nobody waits for is stopped, since it may run for minutes. */
  private rest(...unasked: Answers<Request, Findings>[]): void {
    for (const answers of unasked) answers.drop();
    if (!this.studies.isBusy) this.studier.cancel();
  }

  private pictureOf(
    drawing: Drawing | undefined,
    request: Request,
    wanted: number | undefined,
    isCurrent: boolean,
  ): Pick<Knowledge, "panel" | "picture" | "result"> {
    if (!drawing || "svg" in drawing)
      return { panel: 0, picture: drawing && { value: drawing.svg, isCurrent } };
    const { figure } = drawing;
    const panel = wanted !== undefined && wanted < figure.panels.length ? wanted : drawing.panel;
    this.toDraw = { title: "", columns: 1, panels: [figure.panels[panel]] };
    const drawn = isCurrent ? this.pictures.to({ request, panel }) : undefined;
    if (drawn?.state === "done") return { panel, picture: { value: drawn.value, isCurrent } };
    if (drawn?.state === "failed") return { panel, result: drawn };
    const { latest } = this.pictures;
    return {
      panel,
      picture:
        latest && isAkin(latest.question.request, request)
          ? { value: latest.value, isCurrent: false }
          : undefined,
    };
  }

  proposalFor(latex: string): Answer<Proposal> {
    return this.proposals.to(latex, PAUSE_MS / 2);
  }

  /** Downloads wait for each other, and for nothing else. */
  print(request: Parameters<PrinterTasks["print"]>[0]): ReturnType<PrinterTasks["print"]> {
    const file = this.printing.then(() => this.printer.run("print", request));
    this.printing = file.catch(() => undefined);
    return file;
  }

  cancel(): void {
    for (const answers of [this.outlines, this.solutions, this.studies].filter((each) => each.isBusy)) {
      answers.cancel();
      (answers === this.studies ? this.studier : this.solver).cancel();
    }
    this.onChange();
  }

  resume(): void {
    for (const answers of [this.outlines, this.solutions, this.studies, this.pictures]) answers.drop();
    this.onChange();
  }
}
