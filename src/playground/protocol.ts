/** What passes between the page and its workers: plain data, and never markup. */
import type { Mend } from "../../contract/input-error.js";
import type { Figure } from "../results/plots/figure.js";
import type { Table } from "../studies/description/description.js";

export interface Text {
  name: string;
  source: string;
  /** The theory's first, if missing. */
  spacetime?: string;
}

export type Options = Record<string, number | string>;

export interface Values extends Text {
  /** The parameters that were moved from their defaults. */
  set: Record<string, number>;
}

/** All that a result depends on. */
export interface Request extends Values {
  nodes?: number;
  study: string;
  options: Options;
}

export interface Slider {
  name: string;
  meaning: string;
  value: number;
  range: [number, number];
  /** There if it takes only multiples of this. */
  step?: number;
}

export interface Control {
  name: string;
  label: string;
  help: string;
  /** Missing if the study finds one that works. */
  value?: number | string;
  choices?: string[];
  isText?: boolean;
  /** It names the parameter that the study varies, whose slider then has no say. */
  isVaried?: boolean;
}

export interface Offer {
  name: string;
  title: string;
  /** The page of the manual that explains it. */
  manual: string;
  controls: Control[];
}

export interface Outline {
  spacetime: string | null;
  spacetimes: string[];
  sliders: Slider[];
  hasScalars: boolean;
  derivationMs: number;
  /** The studies that apply. */
  offers: Offer[];
  /** Of a given metric: those among them that it has nothing for, at its default values. */
  unsuited?: string[];
  /** Each is LaTeX, in pieces between which a line may break. */
  formulas: string[][];
  /** The files of the catalogue that the text uses. */
  used: { name: string; source: string }[];
}

export interface Verdict {
  text: string;
  tone: "good" | "bad" | "unsure" | "plain";
}

export interface File {
  extension: string;
  content: string | Uint8Array;
}

/** A figure, with the panel that tells most; or a finished picture. */
export type Drawing = { caption?: string } & (
  { figure: Figure; panel: number } | { svg: string; dpi: number }
);

export interface Findings {
  verdict: Verdict;
  /** What the user should know of the result. */
  notes: string[];
  tables: Table[];
  /** The values that the study chose for the controls that had none. */
  chosen?: Options;
  drawing?: Drawing;
  equations?: { title: string; formulas: { label: string; pieces: string[] }[] }[];
  /** The name of the files, without an extension. */
  stem?: string;
  files?: File[];
  /** What gives the same result elsewhere. */
  recipes?: { language: string; text: string }[];
}

/** A theory's file that was read from LaTeX. */
export interface Proposal {
  source: string;
  remarks: string[];
  formulas: string[][];
}

export interface Failure {
  message: string;
  /** Offsets into the theory's own text, if the mistake is there. */
  place?: { from: number; to: number };
  mend?: Mend;
  /** The stretch of the text that is a paper's formula. */
  latex?: string;
  /** The worker stopped, which says nothing of what it was asked. */
  isPassing?: boolean;
}

/** News comes while a task runs: how far it is, or its numbers ahead of its figure. */
export type News = string | Findings;

export type Reply = { news: News } | { result: unknown } | { failure: Failure };

/** A worker's tasks, by their names. */
export type Tasks = Record<string, (request: never, tell: (news: News) => void) => Promise<unknown>>;
