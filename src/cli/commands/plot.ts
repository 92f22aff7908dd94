import { basename, extname } from "node:path";
import { plainName } from "../../../contract/greek.js";
import { InputError, printable } from "../../../contract/input-error.js";
import { readText } from "../../hosts/node/read-text.js";
import { MAX_SAVED_BYTES, parseSaved, type Result } from "../../results/saved/saved.js";
import { requireWritable, writeAtomically } from "../../hosts/node/write.js";
import { familyFigure } from "../../results/plots/family-figure.js";
import type { Figure } from "../../results/plots/figure.js";
import { fitFigure } from "../../results/plots/fit-figure.js";
import { pageOf } from "../../results/plots/page.js";
import { pngOf, svgOf } from "../../results/plots/render.js";
import { seriesFigure } from "../../results/plots/series-figure.js";
import { solutionFigure } from "../../results/plots/solution-figure.js";
import { warn } from "../terminal.js";

function figureOf(result: Result, x?: string, y?: string[]): Figure {
  if (result.kind === "solution") return solutionFigure(result, y);
  if (result.kind === "fit") return fitFigure(result, y);
  if (result.kind === "series") return seriesFigure(result, y);
  const [varied, events] =
    result.kind === "sweep" ? [result.vary.map(({ name }) => name), []] : [[result.parameter], result.events];
  return familyFigure({ name: result.theory.name, varied, points: result.points, events }, x, y);
}

export async function run(path: string, flags: { out?: string; x?: string; y?: string[] }): Promise<void> {
  const text = readText(path, MAX_SAVED_BYTES);
  const out = flags.out ?? `${path.replace(/\.(json|csv)$/i, "")}.svg`;
  const format = extname(out).toLowerCase();
  if (![".svg", ".png", ".html"].includes(format))
    throw new InputError(
      `can't tell what to draw in ${printable(out)}`,
      "End its name with .svg, .png or .html.",
    );
  requireWritable(out);
  const [x, y] = [flags.x && plainName(flags.x), flags.y?.map(plainName)];
  const result = /^\s*(\{|$)/.test(text) ? await parseSaved(path, text) : undefined;
  const figure = result
    ? figureOf(result, x, y)
    : familyFigure(
        (await import("../../results/plots/csv-family.js")).familyFromCsv(
          path,
          basename(path, extname(path)),
          text,
        ),
        x,
        y,
      );
  const svg = await svgOf(figure);
  if (format !== ".html") writeAtomically(out, format === ".svg" ? svg : await pngOf(svg));
  else if (result)
    writeAtomically(
      out,
      await (await import("../../results/plots/report.js")).reportOn(result, figure.title, svg),
    );
  else
    writeAtomically(
      out,
      pageOf(figure.title, "A CSV file holds no equations; save the sweep as JSON for a full report.", [
        { title: "Figure", svg },
      ]),
    );
  warn(`wrote ${printable(out)}`);
}
