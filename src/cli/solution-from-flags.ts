/** How every command gets its theory and its restart from the flags. */
import type { Solution } from "../core/solver/solution.js";
import type { Theory } from "../core/theory.js";
import { requireWritable } from "../hosts/node/write.js";
import { loadTheory } from "../hosts/theories/theory.js";
import { solveOptionsOf, type SolvingFlags } from "./options.js";

type Flags = SolvingFlags & { restart?: string };

/**
 * A restart also brings its spacetime. Of a branch it is the point nearest to the flags, and to `starts`, the values at
 * which the command's ranges begin.
 */
export async function theoryAndRestart(
  name: string,
  flags: Flags,
  starts: Record<string, { from: number }> = {},
): Promise<[Theory, Solution | undefined]> {
  if (flags.out !== undefined) requireWritable(flags.out);
  if (flags.restart === undefined) return [await loadTheory(name, { spacetime: flags.spacetime }), undefined];

  const { loadKind } = await import("../hosts/node/saved-files.js");
  const opened = await loadKind(flags.restart, "solution", "branch", "branches", "modes");
  const saved = opened.kind === "modes" ? opened.solution : opened;
  const theory = await loadTheory(name, {
    spacetime: flags.spacetime ?? saved.theory.spacetime ?? undefined,
  });
  const { restartOf } = await import("../studies/hair/restart.js");
  const options = solveOptionsOf(flags);
  const set = {
    ...options.set,
    ...Object.fromEntries(Object.entries(starts).map(([key, { from }]) => [key, from])),
  };
  // A branch that holds no solutions is followed again, in the theory that it was saved with.
  const own = saved.kind === "branch" && !saved.solutions ? await theory.host.restore(saved.theory) : theory;
  return [theory, restartOf(theory, { restart: restartOf(own, { ...options, set, restart: saved }) })];
}
