/** The files of a report: each study's results, tables and figures, and one page that shows them all. */
import { InputError } from "../../../contract/input-error.js";
import type { Theory } from "../../core/theory.js";
import { studyOf } from "../../studies/description/all.js";
import type { Description, Table, View } from "../../studies/description/description.js";
import type { Image } from "../../studies/light/image.js";
import type { Chapter, Omission } from "../../studies/report/chapters.js";
import { csvOf, viewOf } from "../findings.js";
import { pictureOf } from "../images/picture.js";
import { figureOf, type PlotOptions } from "../plots/compose.js";
import { converted } from "../plots/files.js";
import { typesetWords } from "../plots/labels.js";
import { hasOwnFigure } from "../plots/own-figures.js";
import { pageOf, type PageSection } from "../plots/page.js";
import { sheetOf, type PrintOptions } from "../plots/print.js";
import { svgOf } from "../plots/render.js";
import { theorySections } from "../plots/report.js";
import { tablesOf } from "../plots/tables.js";
import { serialised } from "../saved/document.js";
import { CODECS, type Result } from "../saved/table.js";
import { latexTables } from "./latex-tables.js";

export type Files = Record<string, string | Uint8Array>;

/** A family that carries thermodynamics has this figure beside its usual one. */
const PHASES: [string, PlotOptions] = ["free-energy", { x: "temperature", y: ["freeEnergy"] }];

const kindOf = ({ results }: Chapter): string => (results[0].result as { kind?: string }).kind ?? "";
const isFamily = (chapter: Chapter): boolean => ["sweep", "branch", "branches"].includes(kindOf(chapter));

/** By the endings of their names. */
async function svgsOf({ host }: Theory, chapter: Chapter, print: PrintOptions): Promise<[string, string][]> {
  const [kind, { results }] = [kindOf(chapter), chapter];
  if (kind === "image")
    return [
      [
        "",
        await pictureOf(results[0].result as Image, sheetOf({ ...print, width: print.width ?? "column" })),
      ],
    ];
  if (!(isFamily(chapter) || kind === "solution" || hasOwnFigure({ kind }) || studyOf(kind)?.chart))
    return [];
  const plotted = results.map(({ label, result }) => ({ name: label, data: result as Result }));
  const labels = results.length > 1 ? results.map(({ label }) => typesetWords(label)) : undefined;
  const svgs: [string, string][] = [];
  for (const [name, options] of [["", {}] as const, ...(isFamily(chapter) ? [PHASES] : [])]) {
    const figure = await figureOf(host, plotted, { ...options, labels }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    const isBlank = figure?.panels.every(({ curves }) =>
      curves.every(({ points }) => !points.some((point) => point.every(Number.isFinite))),
    );
    if (!figure || isBlank) continue;
    const isLarge = figure.panels.length > 1 || figure.panels[0].curves.length > 2 * results.length + 2;
    const width = print.width ?? (isLarge ? "page" : "column");
    svgs.push([name && `-${name}`, await svgOf(figure, { ...print, width })]);
  }
  return svgs;
}

/** Lists of names and values, one for each sample, stand side by side. */
function tablesIn({ study, results }: Chapter, views: View[]): Table[] {
  const namesIn = ({ header, rows }: Table): string | undefined =>
    !header && rows.every(({ length }) => length === 2) ? rows.map(([name]) => name).join() : undefined;
  const isShared = (table: Table, i: number): boolean =>
    views.length > 1 &&
    views.every(({ tables }) => tables[i] && namesIn(table) && namesIn(tables[i]) === namesIn(table));
  const captionOf = (...parts: (string | undefined)[]): string =>
    [study, ...parts].filter(Boolean).join(", ");
  return views.flatMap(({ tables }, k) =>
    tables.flatMap((table, i): Table[] => {
      if (!isShared(table, i)) return [{ ...table, caption: captionOf(results[k].label, table.caption) }];
      const rows = table.rows.map(([name], row) => [
        name,
        ...views.map((view) => view.tables[i].rows[row][1]),
      ]);
      return k > 0
        ? []
        : [{ caption: captionOf(table.caption), header: ["", ...results.map(({ label }) => label)], rows }];
    }),
  );
}

async function sectionOf(
  theory: Theory,
  chapter: Chapter,
  print: PrintOptions,
  shortfalls: Omission[],
): Promise<[PageSection, Files]> {
  const { study: name, results } = chapter;
  const study = studyOf(name) as Description;
  const work = await study.load();
  const files: Files = {};
  const svgs = await svgsOf(theory, chapter, print);
  for (const [ending, svg] of svgs) {
    files[`${name}${ending}.pdf`] = await converted(theory.host, svg, "pdf", print);
    files[`${name}${ending}.svg`] = svg;
  }
  const views: View[] = [];
  for (const [i, { label, result }] of results.entries()) {
    const stem = results.length > 1 ? `${name}-${i + 1}` : name;
    if (Object.hasOwn(CODECS, kindOf(chapter))) files[`${stem}.json`] = serialised(result as Result);
    if (work.csv ?? study.findings) files[`${stem}.csv`] = await csvOf(study, result);
    const view = await viewOf(study, result, theory);
    views.push(isFamily(chapter) ? { ...view, tables: tablesOf(result as Result, theory.kernel) } : view);
    const failure = work.failure?.(result as never) ?? null;
    if (failure !== null)
      shortfalls.push({ study: name, label, reason: failure || "it failed, as its table shows" });
  }
  const tables = tablesIn(chapter, views);
  if (tables.some(({ rows }) => rows.length > 0)) files[`${name}.tex`] = latexTables(tables);
  const remarks = views.flatMap(({ remarks, warnings = [], verdict }, i) =>
    [...remarks, ...warnings, ...(verdict ? [verdict.text] : [])].map((text) =>
      [results[i].label, text].filter(Boolean).join(": "),
    ),
  );
  return [
    { title: name, svgs: svgs.map(([, svg]) => svg), remarks, tables, links: Object.keys(files) },
    files,
  ];
}

export async function reportFiles(
  theory: Theory,
  chapters: Chapter[],
  skipped: Omission[],
  print: PrintOptions,
): Promise<{ files: Files; shortfalls: Omission[] }> {
  const shortfalls: Omission[] = [];
  const parts: [PageSection, Files][] = [];
  for (const chapter of chapters) parts.push(await sectionOf(theory, chapter, print, shortfalls));
  const listed = (title: string, omissions: Omission[]): PageSection[] => {
    const remarks = omissions.map(
      ({ study, label, reason }) => `${study}${label && ` at ${label}`}: ${reason}`,
    );
    return remarks.length > 0 ? [{ title, remarks }] : [];
  };
  const { description, sections } = await theorySections(theory.host, theory.text);
  const page = await pageOf(theory.host, theory.name, description, [
    ...listed("What fell short", shortfalls),
    ...listed("What was skipped", skipped),
    ...parts.map(([section]) => section),
    ...sections,
  ]);
  return { files: Object.assign({ "index.html": page }, ...parts.map(([, files]) => files)), shortfalls };
}
