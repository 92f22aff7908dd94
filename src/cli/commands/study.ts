/** The command of any study, from its description. */
import { resolve } from "node:path";
import { InputError, printable } from "../../../contract/input-error.js";
import { digestOf } from "../../core/digest.js";
import { dataOf } from "../../core/solution-data.js";
import { NoSolution } from "../../core/no-solution.js";
import { problemOf } from "../../studies/search/problem.js";
import { failureOf } from "../../core/solver/report.js";
import { host } from "../../hosts/node/host.js";
import { requireWritable } from "../../hosts/node/write.js";
import { viewOf } from "../../results/findings.js";
import { fileOf } from "../../results/file.js";
import { serialised, type Result } from "../../results/saved/document.js";
import { CODECS } from "../../results/saved/table.js";
import { textOf } from "../../results/text.js";
import type { Description, Work, WrittenFile } from "../../studies/description/description.js";
import { flagOf } from "../../studies/description/options.js";
import { perform } from "../../studies/description/perform.js";
import { valuesOf, type CommandOptions, type Flags } from "../options.js";
import { terminalProgress } from "../progress.js";
import { journalBeside, writeOrRescue } from "../safekeeping.js";
import { requireSumAsAsked, startOf, type Start } from "../solution-from-flags.js";
import { print, printJson, warn } from "../terminal.js";

/** Fails now, rather than after the work whose result is to go there. */
function requireFiles({ options: own }: Description, options: CommandOptions): void {
  const keys = ["out", ...Object.keys(own).filter((key) => own[key].kind === "file")];
  const paths = keys.flatMap((key) => (options as Record<string, string>)[key] ?? []);
  if (new Set(paths.map((path) => resolve(path))).size < paths.length)
    throw new InputError(`${keys.map(flagOf).join(", ")} must name different files`);
  for (const path of paths) requireWritable(path);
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
  // A study with an --out of its own leaves figures to `plot`.
  return [{ path, content: await fileOf(host, result as Result, path, study.out === undefined) }];
}

/** The same for every run that does the same work. */
function idOf({ name }: Description, { theory, restart }: Start, options: CommandOptions): string {
  const work = {
    ...options,
    out: undefined,
    json: undefined,
    jobs: undefined,
    restart: restart && dataOf(restart),
  };
  return digestOf(JSON.stringify([name, theory.text, work]));
}

export async function run(study: Description, name: string, flags: Flags): Promise<void> {
  const options = valuesOf(study, flags);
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
  if (paths.length > 0 && !options.json) warn(`wrote ${paths.map(printable).join(" and ")}`);

  const failure = work.failure?.(result as never) ?? null;
  if (failure) throw new NoSolution("unresolved", failure);
  if (failure !== null) process.exitCode = 1;
}
