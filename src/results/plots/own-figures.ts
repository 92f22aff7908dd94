/** The results that have a figure of their own kind, rather than curves of their outputs. */
import type { Result } from "../saved/table.js";
import type { Figure } from "./figure.js";
import { fitFigure } from "./fit-figure.js";
import { modesFigure } from "./modes-figure.js";
import { seriesFigure } from "./series-figure.js";
import { shadowFigure } from "./shadow-figure.js";

const KINDS = ["fit", "modes", "shadow", "series"] as const;

export type WithOwnFigure = Extract<Result, { kind: (typeof KINDS)[number] }>;

export const hasOwnFigure = (result: { kind: string }): result is WithOwnFigure =>
  KINDS.some((kind) => kind === result.kind);

export async function ownFigureOf(result: WithOwnFigure, asked?: string[]): Promise<Figure> {
  switch (result.kind) {
    case "fit":
      return fitFigure(result, asked);
    case "modes":
      return modesFigure(result);
    case "shadow":
      return shadowFigure(result);
    case "series":
      return seriesFigure(result, asked);
  }
}
