/** What `shadow` and `image` share. */
import { printable } from "../../contract/input-error.js";
import { attempt, NoSolution } from "../core/no-solution.js";
import { problemOf } from "../core/solver/problem.js";
import { failureOf } from "../core/solver/report.js";
import type { Solution } from "../core/solver/solution.js";
import { solve } from "../studies/hair/solve.js";
import type { Image } from "../studies/light/image.js";
import { requireDistantObserver } from "../studies/light/of-solution.js";
import type { Shadow } from "../studies/light/shadow.js";
import { solveOptionsOf, type SolvingFlags } from "./options.js";
import { theoryAndRestart } from "./solution-from-flags.js";
import { settingsLine, valueTable } from "./tables.js";
import { printJson } from "./terminal.js";

/** A spacetime with no distant observer is refused before anything is solved. */
export async function observedSolution(name: string, flags: SolvingFlags, what: string): Promise<Solution> {
  const options = solveOptionsOf(flags);
  const [theory, restart] = await theoryAndRestart(name, flags);
  requireDistantObserver(theory.kernel, what);
  const solution = attempt(() => solve(theory, { ...options, restart }));
  if (!(solution instanceof NoSolution)) return solution;
  if (flags.json) printJson({ solution: failureOf(problemOf(theory.kernel, options), solution.message) });
  throw solution;
}

/** `values` are good to `errorEstimate` of their own size, or of `unit` if that is larger. */
export function sightingOf(
  { theory, solution, inclination, notes }: Shadow | Image,
  values: Record<string, number>,
  { errorEstimate, unit, checks }: { errorEstimate: number; unit: number; checks: string },
): string {
  const settings = settingsLine(Object.entries(solution.parameters));
  const units = Object.fromEntries(Object.keys(values).map((name) => [name, unit]));
  return [
    `${printable(theory.name)}, ${theory.spacetime}, ${settings}, seen ${inclination}° from the axis\n\n`,
    valueTable(Object.entries(values), errorEstimate, units),
    `\n${checks}\n`,
    ...[...solution.notes, ...notes].map((note) => `note: ${printable(note)}\n`),
  ].join("");
}
