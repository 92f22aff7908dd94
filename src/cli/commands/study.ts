/** The command of any study, from its description. */
import { join, resolve } from "node:path";
import { InputError, printable } from "../../../contract/input-error.js";
import { digestOf } from "../../core/digest.js";
import { dataOf } from "../../core/solution-data.js";
import { NoSolution } from "../../core/no-solution.js";
import { problemOf } from "../../studies/search/problem.js";
import { failureOf } from "../../core/solver/report.js";
import { host } from "../../hosts/node/host.js";
import { readFont } from "../../hosts/node/read-text.js";
import { requireWritable } from "../../hosts/node/write.js";
import { viewOf } from "../../results/findings.js";
import { fileOf } from "../../results/file.js";
import { sheetOf } from "../../results/plots/print.js";
import { serialised, type Result } from "../../results/saved/document.js";
import { CODECS } from "../../results/saved/table.js";
import { textOf } from "../../results/text.js";
import type { Description, Work, WrittenFile } from "../../studies/description/description.js";
import { flagOf } from "../../studies/description/options.js";
import { perform } from "../../studies/description/perform.js";
import { PRINTING } from "../../studies/description/shared-options.js";
import { valuesOf, type CommandOptions, type Flags } from "../options.js";
import { terminalProgress } from "../progress.js";
import { journalBeside, writeOrRescue } from "../safekeeping.js";
import { requireSumAsAsked, startOf, type Start } from "../solution-from-flags.js";
import { print, printJson, warn } from "../terminal.js";

/** Fails now, rather than after the work whose result is to go there. */
function requireFiles({ options: own, isOutFolder }: Description, options: CommandOptions): void {
  const keys = ["out", ...Object.keys(own).filter((key) => own[key].kind === "file")];
  const paths = keys.flatMap((key) => (options as Record<string, string>)[key] ?? []);
  if (new Set(paths.map((path) => resolve(path))).size < paths.length)
    throw new InputError(`${keys.map(flagOf).join(", ")} must name different files`);
  for (const path of paths)
    requireWritable(isOutFolder && path === options.out ? join(path, "index.html") : path);
}

function withFonts({ isOutFolder }: Description, options: CommandOptions): CommandOptions {
  const asked = Object.keys(PRINTING).find((key) => key in options);
  if (asked === undefined) return options;
  sheetOf(options);
  if (!isOutFolder && !/\.(svg|png|pdf|html)$/i.test(options.out ?? ""))
    warn(`warning: ${flagOf(asked)} is for a figure, and --out names none`);
  return { ...options, fonts: options.font?.map(readFont) };
}

function jsonOf({ json }: Work, result: object): string {
  const isSaved =
    !json && !("toJSON" in result) && "kind" in result && Object.hasOwn(CODECS, String(result.kind));
  return isSaved
    ? serialised(result as Result)
    : `${JSON.stringify(json?.(result as never) ?? result, null, 2)}\n`;
}

async function filesOf(study: Description, result: object, options: CommandOptions): Promise<WrittenFile[]> {
  const own = await (await study.load()).files?.(result as never, options as never, host);
  const { out: path } = options;
  if (own || path === undefined) return own ?? [];
  const { width, height, fontSize, dpi, fonts } = options;
  const printing = study.of === "solution" ? { width, height, fontSize, dpi, fonts } : undefined;
  return [{ path, content: await fileOf(host, result as Result, path, printing) }];
}

/** The same for every run that does the same work. */
function idOf({ name }: Description, { theory, restart }: Start, options: CommandOptions): string {
  const work = {
    ...options,
    out: undefined,
    json: undefined,
    fonts: undefined,
    jobs: undefined,
    restart: restart && dataOf(restart),
  };
  return digestOf(JSON.stringify([name, theory.text, work]));
}

export async function run(study: Description, name: string, flags: Flags): Promise<void> {
  const options = withFonts(study, valuesOf(study, flags));
  const work = await study.load();
  work.checkOutput?.(options as never);
  requireFiles(study, options);
  const start = await startOf(name, options);
  const { theory, restart } = start;
  const subject = start.isSummed && study.of === "solution" ? requireSumAsAsked(start, options) : theory;

  const progress = await terminalProgress(Boolean(options.json));
  const unsolved = ({ message: reason }: NoSolution): void => {
    if (options.json)
      printJson({ converged: false, reason, solution: failureOf(problemOf(theory.kernel, options), reason) });
  };
  const journal = journalBeside(options.out, idOf(study, start, options));
  const result = await perform(study, subject, { ...options, restart }, { ...progress, journal, unsolved })
    .catch((error: unknown) => {
      // The same command would only fail again.
      if (error instanceof NoSolution || error instanceof InputError) journal.remove();
      throw error;
    })
    .finally(progress.stop);

  const view = await viewOf(study, result, theory);
  for (const warning of view.warnings ?? []) warn(printable(warning));
  const files = await filesOf(study, result, options);
  const paths = files.flatMap(({ path }) => path ?? []);
  const unwritten = files.flatMap(({ path, content }) =>
    path === undefined ? [] : (writeOrRescue(path, content) ?? []),
  );
  if (unwritten.length === 0) journal.remove();
  const code = files.find(({ path }) => path === undefined)?.content;
  if (!options.json) print(typeof code === "string" ? code : (print.hasPrinted ? "\n" : "") + textOf(view));
  else if (code === undefined) print(jsonOf(work, result));
  else printJson({ ...JSON.parse(jsonOf(work, result)), code });
  if (unwritten.length > 0) throw new InputError(unwritten.map(({ message }) => message).join("\n"));
  if (paths.length > 0 && !options.json)
    warn(
      printable(
        `wrote ${study.isOutFolder ? `${paths.length} files in ${options.out}` : paths.join(" and ")}`,
      ),
    );

  const failure = work.failure?.(result as never) ?? null;
  if (failure) throw new NoSolution("unresolved", failure);
  if (failure !== null) process.exitCode = 1;
}
