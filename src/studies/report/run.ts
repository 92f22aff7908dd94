import { InputError } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import { sheetOf, type PrintOptions } from "../../results/plots/print.js";
import { reportFiles, type Files } from "../../results/report/files.js";
import type { Output, Task, View, WrittenFile } from "../description/description.js";
import { chaptersOf, type Chapter, type Omission, type ReportOptions } from "./chapters.js";

export interface Report {
  kind: "report";
  chapters: Chapter[];
  skipped: Omission[];
  /** What a study that has a result says is missing from it, or wrong. */
  shortfalls: Omission[];
  files: Files;
}

export function checkOutput({ out }: Output): void {
  if (out === undefined) throw new InputError("a report needs a folder", "Add --out paper.");
}

export async function run(task: Task<ReportOptions & PrintOptions>): Promise<Report> {
  sheetOf(task.options);
  const { chapters, skipped } = await chaptersOf(task);
  if (chapters.every(({ study }) => study === "check" || study === "sweep"))
    throw new NoSolution(
      "unresolved",
      skipped.find(({ study }) => study === "solve")?.reason ?? "no study applies",
    );
  task.progress.say("figures and tables");
  return {
    kind: "report",
    chapters,
    skipped,
    ...(await reportFiles(task.theory, chapters, skipped, task.options)),
  };
}

const rowsOf = (omissions: Omission[]): string[][] =>
  omissions.map(({ study, label, reason }) => [study, label ? `at ${label}: ${reason}` : reason]);

export function view({ chapters, skipped, shortfalls }: Report): View {
  const tables = [
    {
      caption: "ran",
      rows: chapters.map(({ study, results }) => [study, results.map(({ label }) => label).join("; ")]),
    },
    { caption: "fell short", rows: rowsOf(shortfalls) },
    { caption: "skipped", rows: rowsOf(skipped) },
  ];
  return { tables: tables.filter(({ rows }) => rows.length > 0), remarks: [] };
}

export const json = ({ chapters, skipped, shortfalls, files }: Report): object => ({
  ran: chapters.map(({ study }) => study),
  shortfalls,
  skipped,
  files: Object.keys(files),
});

export const served = (report: Report): object => ({
  ...json(report),
  files: Object.fromEntries(
    Object.entries(report.files).map(([name, content]) => [
      name,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    ]),
  ),
});

export const files = async (report: Report, { out }: Output): Promise<WrittenFile[]> =>
  Object.entries(report.files).map(([name, content]) => ({
    path: `${out?.replace(/\/+$/, "")}/${name}`,
    content,
  }));
