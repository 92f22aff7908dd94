import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "..");
export const COMMAND = join(ROOT, "dist", "bhforge.cjs");

/** Nothing else of the caller's environment: extra certificates slow Node's start, and OpenBLAS should pick its own kernel. */
export const BARE_ENVIRONMENT = {
  PATH: process.env.PATH,
  HOME: process.env.HOME,
  BHFORGE_CACHE: process.env.BHFORGE_CACHE,
  OPENBLAS_NUM_THREADS: "1",
};

export const commandOf = (line: string): string[] => [COMMAND, ...line.split(" ")];

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function milliseconds(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function runNode(args: string[], expectedStatus = 0): string {
  const { status, stderr } = spawnSync(process.execPath, args, {
    env: BARE_ENVIRONMENT,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== expectedStatus) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return stderr;
}

/** The median time of each job. They take turns, so that a slow spell of the machine falls on all alike. */
export function sideBySide(jobs: (() => unknown)[], rounds: number): number[] {
  const times = Array.from({ length: rounds }, () => jobs.map(milliseconds));
  return jobs.map((_, i) => median(times.map((round) => round[i])));
}

export function peakMegabytes(args: string[], status = 0): number {
  const report = runNode(["--require", join(import.meta.dirname, "report-memory.cjs"), ...args], status);
  return Number([...report.matchAll(/peak (\d+)/g)].at(-1)?.[1]) / 1024;
}

/** The JSON that a baseline prints, or undefined if no Python here has SciPy. */
export function baseline<T>(script: string, input: unknown): T | undefined {
  const python = ["/usr/bin/python3", "python3"].find(
    (name) => spawnSync(name, ["-c", "import scipy"]).status === 0,
  );
  if (!python) return undefined;
  const { status, stdout, stderr } = spawnSync(python, [join(import.meta.dirname, script)], {
    env: BARE_ENVIRONMENT,
    encoding: "utf8",
    input: JSON.stringify(input),
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout) as T;
}

export const row = (...cells: string[]): void =>
  console.log(
    cells
      .map((cell, i) => cell.padEnd(i === 0 ? 44 : 16))
      .join("")
      .trimEnd(),
  );

export const shown = (value: number, unit = ""): string =>
  `${Number(value.toPrecision(3))}${unit && ` ${unit}`}`;

/** The status is that with which the command should end, if not 0. */
export type TimedCommand = [name: string, line: string, target: string, status?: number];

/** Prints a table of whole commands, with their kernels cached, against an empty start of Node. */
export function timeCommands(title: string, rounds: number, commands: TimedCommand[]): void {
  const jobs = commands.map(
    ([, line, , status]) =>
      () =>
        runNode(commandOf(line), status),
  );
  // A first run fills the kernel cache.
  for (const job of jobs) job();
  const empty = (): string => runNode(["-e", "0"]);
  // Each job has an empty start before it, since the machine's speed may change within a long round.
  const times = sideBySide(
    jobs.flatMap((job) => [empty, job]),
    rounds,
  );
  const unit = median(times.filter((_, i) => i % 2 === 0));
  row(title, "time", "ratio", "peak memory", "target");
  row("node -e 0", shown(unit, "ms"), "1 ×", shown(peakMegabytes(["-e", "0"]), "MB"));
  commands.forEach(([name, line, target, status], i) => {
    const time = times[2 * i + 1];
    row(
      name,
      shown(time, "ms"),
      shown(time / unit, "×"),
      shown(peakMegabytes(commandOf(line), status), "MB"),
      target,
    );
  });
}
