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

interface Usage {
  /** In milliseconds. */
  time: number;
  /** In milliseconds, of all threads, V8's compiler included. Other work on the machine hardly changes it. */
  cpu: number;
  megabytes: number;
}

export function usageOf(args: string[], status = 0): Usage {
  const start = performance.now();
  const report = runNode(["--require", join(import.meta.dirname, "report-usage.cjs"), ...args], status);
  const time = performance.now() - start;
  const [, last] = [...report.matchAll(/usage (\{.*\})/g)].at(-1) ?? [];
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(last ?? "{}") as NodeJS.ResourceUsage;
  return { time, cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 };
}

export const peakMegabytes = (args: string[], status = 0): number => usageOf(args, status).megabytes;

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

const EMPTY = ["-e", "0"];
/** Enough empty starts for a steady median. */
const LEAST_STARTS = 9;
/** In milliseconds: beside this, what it costs to report a run's usage doesn't show. */
const LONG_RUN = 1000;

const duration = (time: number): string => (time < 1000 ? shown(time, "ms") : shown(time / 1000, "s"));

/** Prints a table of whole commands, with their kernels cached, against an empty start of Node. */
export function timeCommands(title: string, rounds: number, commands: TimedCommand[]): void {
  const starts: number[] = [];
  const timeStart = (): number => starts.push(milliseconds(() => runNode(EMPTY)));
  const measured = commands.map(([, line, , status]) => {
    const run = (): number => milliseconds(() => runNode(commandOf(line), status));
    // A first run fills the kernel cache.
    run();
    const usage = usageOf(commandOf(line), status);
    const times = usage.time > LONG_RUN ? [usage.time] : [];
    while (times.length < rounds) {
      // The machine's speed changes, so the unit is measured all along.
      timeStart();
      times.push(run());
    }
    return { ...usage, time: median(times) };
  });
  while (starts.length < LEAST_STARTS) timeStart();
  const unit = median(starts);
  const show = (name: string, { time, cpu, megabytes }: Usage, target = ""): void =>
    row(name, duration(time), shown(time / unit, "×"), duration(cpu), shown(megabytes, "MB"), target);
  row(title, "time", "ratio", "CPU", "peak memory", "target");
  show("node -e 0", { ...usageOf(EMPTY), time: unit });
  commands.forEach(([name, , target], i) => show(name, measured[i], target));
}
