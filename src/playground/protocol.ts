/** What passes between the page and its workers: plain data, and never markup. */
import type { Parameter } from "../../contract/kernel.js";
import type { Figure } from "../results/plots/figure.js";
import type { Table } from "../results/plots/page.js";

/** All that a link holds. */
export interface Choice {
  name: string;
  source: string;
  /** The theory's first, if missing. */
  spacetime?: string;
  /** The parameters that were moved from their defaults. */
  set: Record<string, number>;
  nodes?: number;
}

export interface Outline {
  description: string;
  spacetime: string | null;
  spacetimes: string[];
  parameters: (Parameter & { isSpin: boolean })[];
  hasScalars: boolean;
  /** The files of the catalogue that the text uses. */
  used: { name: string; source: string }[];
}

export interface Numbers {
  verdict: string;
  /** What the user should know of the result. */
  notes: string[];
  tables: Table[];
}

export interface Findings extends Numbers {
  figure: Figure;
  files: { extension: string; text: string }[];
}

export interface Equations {
  title: string;
  /** Each is LaTeX, in pieces between which a line may break. */
  formulas: { label: string; pieces: string[] }[];
}

export interface Failure {
  message: string;
  /** Offsets into the theory's own text, if the mistake is there. */
  place?: { from: number; to: number };
}

/** News comes while a task runs: how far it is, or its numbers ahead of its figure. */
export type News = string | Numbers;

export type Reply = { news: News } | { result: unknown } | { failure: Failure };

/** A worker's tasks, by their names. */
export type Tasks = Record<string, (request: never, tell: (news: News) => void) => Promise<unknown>>;
