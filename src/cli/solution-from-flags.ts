/** How every command gets its theory and its solution from the flags. */
import type { Solution } from "../core/solver/solution.js";
import type { Theory } from "../core/theory.js";
import { requireWritable } from "../hosts/node/write.js";
import { loadTheory } from "../hosts/theories/theory.js";
import { solveOptionsOf, type SolvingFlags } from "./options.js";

type Flags = SolvingFlags & { restart?: string };

/** A restart also brings its spacetime. */
export async function theoryAndRestart(name: string, flags: Flags): Promise<[Theory, Solution | undefined]> {
  if (flags.out !== undefined) requireWritable(flags.out);
  const restart =
    flags.restart === undefined
      ? undefined
      : await (await import("../results/saved/saved.js")).loadKind(flags.restart, "solution");
  return [
    await loadTheory(name, { spacetime: flags.spacetime ?? restart?.theory.spacetime ?? undefined }),
    restart,
  ];
}

export async function solutionFromFlags(name: string, flags: Flags): Promise<Solution> {
  const options = solveOptionsOf(flags);
  const [theory, restart] = await theoryAndRestart(name, flags);
  const { solve } = await import("../studies/hair/solve.js");
  return solve(theory, { ...options, restart });
}
