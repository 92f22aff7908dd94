/** The options that all solving commands share, and the reading of their values. */
import type { Command } from "commander";
import { plainName } from "../../contract/greek.js";
import { InputError, printable } from "../../contract/input-error.js";
import type { SolveOptions } from "../core/solver/problem.js";

export interface SolvingFlags {
  set?: string[];
  fix?: string[];
  free?: string[];
  spacetime?: string;
  nodes?: string;
  tol?: string;
  method?: string;
  points?: string;
  order?: string;
  linearSolver?: string;
  json?: boolean;
  out?: string;
}

/** Adds a command, whose work is loaded only when it runs. */
export type AddCommand = (
  name: string,
  description: string,
  example: string,
  load: () => Promise<{ run(...args: never[]): void | Promise<void> }>,
) => Command;

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const withSolvingOptions = (command: Command): Command =>
  command
    .argument("<theory>", "a name from `bhforge list`, or the path of a .eq file")
    .option("--set <name=value>", "set a parameter (repeats)", repeated)
    .option("--spacetime <name>", "one that the theory lists (default: the theory's first)")
    .option(
      "--fix <output=value>",
      "fix an output, and solve for the hole's size or the parameter of --free",
      repeated,
    )
    .option("--free <name>", "the parameter that --fix solves for", repeated)
    .option("--nodes <count>", "find the solution with hair whose scalar changes sign so many times")
    .option("--tol <number>", "the bound on |error| / max(natural size, |value|) (default: 1e-8)")
    .option("--method <name>", "spectral (default) or fd, the paper's finite differences")
    .option("--points <count>", "the number of points to start from")
    .option("--order <even>", "the order of the finite differences (default: 12)")
    .option("--linear-solver <name>", "auto (default), lu, gmres or bicgstab")
    .option("--json", "print one JSON value and nothing else");

export function numberIn(text: string, place: string): number {
  const plain = text
    .trim()
    .replace(/[−–‐‑]/g, "-")
    .replace(/(?<=[\d.])[dD](?=[-+]?\d)/, "e");
  const [above, below = "1", ...rest] = plain.split("/");
  const isNumber = (part: string): boolean => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(part);
  const value = isNumber(above) && isNumber(below) && rest.length === 0 ? Number(above) / Number(below) : NaN;
  if (Number.isFinite(value)) return value;
  const hint = /\d,\d/.test(plain)
    ? `Write the decimal comma as a point: ${printable(plain.replace(",", "."))}`
    : "Write it like 0.01, 1e-8 or 1/3.";
  throw new InputError(`${printable(place)}: "${printable(text)}" is not a finite number`, hint);
}

export const optionalNumber = (text: string | undefined, flag: string): number | undefined =>
  text === undefined ? undefined : numberIn(text, flag);

/** Values by their names. `--set` may say a name twice, and the last holds. */
function assignments<T>(
  texts: string[] = [],
  flag: string,
  example: string,
  read: (value: string, place: string) => T | undefined,
): Record<string, T> {
  const entries = texts.map((text): [string, T] => {
    const [, name, right] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(text) ?? [];
    const value = name === undefined ? undefined : read(right, `${flag} ${text}`);
    if (value === undefined)
      throw new InputError(
        `${flag} ${printable(text)} is not of the form that ${flag} takes`,
        `Write it like ${flag} ${example}`,
      );
    return [plainName(name), value];
  });
  const twice = entries.find(([name], i) => entries.findIndex(([other]) => other === name) < i);
  if (twice && flag !== "--set") throw new InputError(`${flag} names ${printable(twice[0])} twice`);
  return Object.fromEntries(entries);
}

export const solveOptionsOf = (flags: SolvingFlags): SolveOptions => ({
  set: assignments(flags.set, "--set", "alpha=0.01", numberIn),
  fix: assignments(flags.fix, "--fix", "mass=1", numberIn),
  free: flags.free,
  nodes: optionalNumber(flags.nodes, "--nodes"),
  tol: optionalNumber(flags.tol, "--tol"),
  method: flags.method as SolveOptions["method"],
  points: optionalNumber(flags.points, "--points"),
  order: optionalNumber(flags.order, "--order"),
  linearSolver: flags.linearSolver as SolveOptions["linearSolver"],
});

function rangesOf(
  texts: string[],
  length: number,
  example: string,
): Record<string, { from: number; to: number; count: number }> {
  return assignments(texts, "--vary", example, (text, place) => {
    const parts = text.split(":");
    if (parts.length !== length) return undefined;
    const [from, to, count] = parts.map((part) => numberIn(part, place));
    return { from, to, count };
  });
}

export const gridsOf = (texts: string[]): ReturnType<typeof rangesOf> =>
  rangesOf(texts, 3, "alpha=0:0.04:41, for 41 values from 0 to 0.04");
export const intervalsOf = (texts: string[]): ReturnType<typeof rangesOf> =>
  rangesOf(texts, 2, "alpha=0:0.04");
