/** The methods that solve: one for each study, made from its description. */
import * as v from "valibot";
import { InputError, unknownName } from "../../../contract/input-error.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { STUDIES } from "../../studies/description/all.js";
import { checkedOptions, warnOfOverruled } from "../../studies/description/check-options.js";
import type { Description } from "../../studies/description/description.js";
import { SETTLED } from "../../studies/description/library.js";
import { optionsFor, type Options } from "../../studies/description/options.js";
import { perform } from "../../studies/description/perform.js";
import { SOLVING } from "../../studies/description/shared-options.js";
import type { Result } from "../../results/saved/table.js";
import { startIn } from "../../studies/description/start.js";
import { answerWith, base64Of, method, opened, type Context, type Method } from "./method.js";
import { parsed, saved, text, type Parsed } from "./requests.js";

const THEORY = {
  theory: v.union(
    [v.string(), v.strictObject({ source: v.string(), name: text })],
    "a name, a path, or { source, name } is needed",
  ),
  spacetime: text,
};
const START = { ...THEORY, restart: v.optional(saved) };
/** For a study of one solution, which is given or else solved for. */
const SUBJECT = { ...START, theory: v.optional(THEORY.theory), solution: v.optional(saved) };

const theoryOf = ({ theory, spacetime }: Parsed<typeof THEORY>, context: Context): Promise<Theory> =>
  typeof theory === "string"
    ? context.loadTheory(theory, { spacetime })
    : context.parseTheory(theory.source, { spacetime, name: theory.name });

/** A request's own `method` names the study, so the solver's is called `discretisation`. */
function optionsOf(study: Description): Options {
  const { method, ...others } = optionsFor("serve", { ...SOLVING, ...study.options });
  return { ...others, discretisation: { ...method, noun: "the method" } };
}

function givenSolution(request: Record<string, unknown>, text: string, context: Context): Promise<Solution> {
  const idle = ["theory", "discretisation", ...SETTLED].find((key) => request[key] !== undefined);
  if (idle === undefined) return opened(context, text, "solution");
  throw new InputError(
    `a solution is given, so "${idle}" would change nothing`,
    "Give the theory in its place.",
  );
}

const withBase64 = (value: unknown): unknown =>
  JSON.parse(JSON.stringify(value, (_, item) => (item instanceof Uint8Array ? base64Of(item) : item)));

const studyMethod =
  (study: Description): Method =>
  async (given, context) => {
    const request = given as Record<string, unknown>;
    const [entries, described] = [study.of === "solution" ? SUBJECT : START, optionsOf(study)];
    const known = [...Object.keys(entries), ...Object.keys(described)];
    const stranger = Object.keys(request).find((key) => !known.includes(key));
    if (stranger !== undefined) throw unknownName("option", stranger, known);
    const named = Object.fromEntries(Object.entries(request).filter(([key]) => Object.hasOwn(entries, key)));
    const { theory, spacetime, solution, restart: start } = parsed(SUBJECT, named);
    const { discretisation, ...options } = checkedOptions(described, request);
    warnOfOverruled({ ...options, method: discretisation });

    const restart =
      start === undefined ? undefined : startIn("what was given", await opened(context, start), options);
    let subject: Theory | Solution;
    if (solution !== undefined) subject = await givenSolution(request, solution, context);
    else if (theory === undefined) throw new InputError("a theory or a solution is needed");
    else
      subject = await theoryOf(
        { theory, spacetime: spacetime ?? restart?.theory.spacetime ?? undefined },
        context,
      );

    const result = await perform(
      study,
      subject,
      { ...options, method: discretisation as never, restart },
      {
        count: (done, total) => void (total !== undefined && context.progress(done, total)),
      },
    );
    const { served } = await study.load();
    if (!served) return answerWith(result as Result);
    return { result: withBase64(await served(result as never, context.host)) };
  };

export const STUDY_METHODS: Record<string, Method> = {
  theory: method(THEORY, async (request, context) => {
    const { name, description, spacetime, parameters, fields, outputs } = await theoryOf(request, context);
    return { result: { name, description, spacetime, parameters, fields, outputs } };
  }),

  studies: method({}, () => ({
    result: STUDIES.map(({ name, summary, of, options }) => ({
      name,
      summary,
      of,
      options: optionsFor("serve", options),
    })),
  })),

  ...Object.fromEntries(STUDIES.map((study) => [study.name, studyMethod(study)])),
};
