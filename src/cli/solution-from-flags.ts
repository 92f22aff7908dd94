/** How every command gets its theory and its restart from the flags. */
import { InputError, printable } from "../../contract/input-error.js";
import type { Solution } from "../core/solver/solution.js";
import type { Theory } from "../core/theory.js";
import { loadTheory } from "../hosts/theories/theory.js";
import type { Range } from "../studies/description/options.js";
import type { CommandOptions } from "./options.js";

export interface Start {
  theory: Theory;
  restart?: Solution;
  /** The restart is the sum of a series, which a study of one solution takes as it is. */
  isSummed?: boolean;
}

/**
 * A restart also brings its spacetime. Of a branch it is the point nearest to the flags, and to the values at which
 * the command's ranges begin.
 */
export async function startOf(name: string, options: CommandOptions & { vary?: object }): Promise<Start> {
  const { spacetime, restart: path, vary = {} } = options;
  if (path === undefined) return { theory: await loadTheory(name, { spacetime }) };

  const { load } = await import("../hosts/node/saved-files.js");
  const { startIn } = await import("../studies/description/start.js");
  const starts = Object.entries(vary as Record<string, Range>).map(([key, { from }]) => [key, from]);
  const set = { ...options.set, ...Object.fromEntries(starts) };
  const opened = await load(path);
  const saved = startIn(printable(path), opened, { set });
  const theory = await loadTheory(name, { spacetime: spacetime ?? saved.theory.spacetime ?? undefined });
  const { restartOf } = await import("../studies/solve/restart.js");
  // A branch that holds no solutions is followed again, in the theory that it was saved with.
  const own = saved.kind === "branch" && !saved.solutions ? await theory.host.restore(saved.theory) : theory;
  const restart = restartOf(theory, { restart: restartOf(own, { ...options, set, restart: saved }) });
  return { theory, restart, isSummed: opened.kind === "series" };
}

/** The sum is the study's subject only if it is what the command names: anything else would be dropped in silence. */
export function requireSumAsAsked(
  { theory, restart }: Start,
  { set = {}, ...options }: CommandOptions,
): Solution {
  const sum = restart as Solution;
  const hint = "Compute the series again with what you want.";
  if (sum.theory.text.source !== theory.text.source || sum.theory.spacetime !== theory.spacetime)
    throw new InputError(
      `the series is one of another theory or spacetime than ${printable(theory.name)}`,
      hint,
    );
  const changed = Object.keys(set).find((name) => sum.parameters[name] !== set[name]);
  const idle = (["fix", "free", "nodes", "method", "points", "order"] as const).find((key) => key in options);
  if (changed === undefined && idle === undefined) return sum;
  throw new InputError(
    `a series is summed and not solved, so it can't take --${idle ?? printable(`set ${changed}`)}`,
    hint,
  );
}
