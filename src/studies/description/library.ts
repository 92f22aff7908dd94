/** A study as a function of the library. */
import { InputError } from "../../../contract/input-error.js";
import { warn, warnOfUnknown } from "../../../contract/warnings.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import type { StartOptions } from "../solve/restart.js";
import { checkedOptions, isTable, warnOfOverruled } from "./check-options.js";
import type { Description, Found } from "./description.js";
import { optionsFor, type Given, type Options } from "./options.js";
import { isSolution, perform, requireSuited } from "./perform.js";
import { CALLBACK, SOLVING } from "./shared-options.js";
import { startIn } from "./start.js";

function adviceOn(key: string, theory: Theory): string | undefined {
  if (Object.hasOwn(theory.parameters, key)) return `A parameter goes in set: { ${key}: … }.`;
  return key === "spacetime" ? "Give it to loadTheory." : undefined;
}

const STARTING = {
  ...optionsFor("library", SOLVING),
  restart: { kind: "object", only: "library", help: "a result to start from" },
  onProgress: CALLBACK,
} as const satisfies Options;

/** A solution that is given has settled all but the tolerance, of which a study has its own. */
export const SETTLED = ["restart", ...Object.keys(SOLVING).filter((key) => key !== "tol")];

function libraryOptions(study: Description, subject: Theory | Solution, given: unknown): object {
  const isSolved = isTable(subject) && isSolution(subject);
  const theory = isSolved ? subject.theory : (subject as Theory);
  if (
    !isTable(theory) ||
    !("kernel" in theory) ||
    (isSolved && !["solution", undefined].includes(subject.kind))
  )
    throw new InputError(
      `${study.name} needs ${study.of === "solution" ? "a solution, as `solve` returns it, or " : ""}a theory, as \`await loadTheory(…)\` gives it`,
    );
  if (isSolved && study.of === "theory")
    throw new InputError(
      `${study.name} needs a theory, and no solution`,
      "Give solution.theory, with `restart`.",
    );
  const options = { ...STARTING, ...optionsFor("library", study.options) };
  warnOfUnknown(study.name, Object.keys(options), given, (key) => adviceOn(key, theory));
  const present = Object.entries(isTable(given) ? given : {}).filter(([, value]) => (value ?? null) !== null);
  const idle = isSolved ? present.filter(([key]) => SETTLED.includes(key)) : [];
  for (const [key] of idle) warn(`${study.name} was given a solution, so "${key}" changes nothing`);
  const checked = checkedOptions(
    options,
    Object.fromEntries(present.filter((entry) => !idle.includes(entry))),
  );
  warnOfOverruled(checked);
  requireSuited(study, theory, checked);
  return checked.restart
    ? { ...checked, restart: startIn("`restart`", checked.restart, checked as object) }
    : checked;
}

export interface Study<Own extends Options = Options, Result = object> {
  (subject: Theory | Solution, options?: Given<Own> & StartOptions): Promise<Result>;
  /** @internal */
  description: Description;
}

/** The library's function for a description, which is what the list of studies holds. */
export function study<const Name extends string, const Own extends Options, Findings extends object>(
  description: Description<Own, Findings> & { name: Name; findings: object },
): Study<Own, Found<Name, Omit<Findings, "solution">>>;
export function study<const Own extends Options, Result extends object>(
  description: Description<Own, Result>,
): Study<Own, Result>;
export function study(description: Description): Study {
  const run = async (subject: Theory | Solution, given?: object): Promise<object> =>
    perform(description, subject, libraryOptions(description, subject, given));
  return Object.assign(run, { description });
}

type Direct = (subject: never, options: never) => unknown;

/** A study's own function behind the same checks, where the library promises its types or an answer without waiting. */
export const checking = <Run extends Direct>({ description }: { description: Description }, run: Run): Run =>
  ((subject: never, given: unknown) =>
    run(subject, libraryOptions(description, subject, given) as never)) as unknown as Run;

/** The same for one that returns a promise, and so must not throw. */
export const checkingAsync = <Run extends Direct>(owner: { description: Description }, run: Run): Run =>
  (async (subject: never, given: never) => checking(owner, run)(subject, given)) as unknown as Run;
