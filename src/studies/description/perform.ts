/** Runs a study, for the command, the library, `serve` and the page alike. */
import { InputError } from "../../../contract/input-error.js";
import { attempt, NoSolution } from "../../core/no-solution.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { Description, Progress, Task } from "./description.js";
import { foundOf } from "./found.js";
import { NO_JOURNAL, type Journal } from "./journal.js";

export interface Watcher extends Partial<Progress> {
  journal?: Journal;
  /** Hears that it is the solution itself that wasn't found. */
  unsolved?(failure: NoSolution): void;
}

const SILENT: Progress = { say() {}, count() {}, show() {} };

export const isSolution = (subject: Theory | Solution): subject is Solution => "theory" in subject;

export function requireSuited(study: Description, theory: Theory, options: object): void {
  const refusal = study.refusal?.(theory, options);
  if (refusal !== undefined) throw new InputError(refusal);
}

/** `options` have been checked. */
export async function perform(
  study: Description,
  subject: Theory | Solution,
  options: Task["options"],
  watcher: Watcher = {},
): Promise<object> {
  const theory = isSolution(subject) ? subject.theory : subject;
  requireSuited(study, theory, options);
  const [work, { solve }] = await Promise.all([study.load(), import("../solve/solve.js")]);
  const given = isSolution(subject) ? subject : undefined;
  let solved = given;
  const solution = (): Solution => {
    const found = solved ?? attempt(() => solve(theory, { ...options, onProgress: undefined }));
    if (!(found instanceof NoSolution)) return (solved = found);
    watcher.unsolved?.(found);
    throw found;
  };
  const outcome = await work.run({
    theory,
    options,
    solution,
    given,
    progress: { ...SILENT, ...watcher },
    journal: watcher.journal ?? NO_JOURNAL,
  } as never);
  if (!study.findings) return outcome;
  // A study may find another solution than the one that was asked for, such as that at zero coupling.
  const { solution: own, ...findings } = outcome as { solution?: Solution };
  return foundOf(study, own ?? solution(), findings);
}
