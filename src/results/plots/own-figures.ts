/** The results that have a figure of their own kind, rather than curves of their outputs. */
import type { Result } from "../saved/table.js";
import type { Figure } from "./figure.js";
import { fitFigure } from "./fit-figure.js";
import { modesFigure } from "./modes-figure.js";
import { seriesFigure } from "./series-figure.js";
import { shadowFigure } from "./shadow-figure.js";

export type WithOwnFigure = Exclude<Result, { kind: "solution" | "sweep" | "branch" | "branches" }>;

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
