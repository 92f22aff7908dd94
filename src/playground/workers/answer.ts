import { InputError } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Failure, Reply, Tasks } from "../protocol.js";
import { forThePage } from "./wording.js";

/** The lines of LaTeX from the mistake on; or the whole text, if it has no statement of ours at all. */
function latexOf({ message, span }: InputError): string | undefined {
  if (!span || !message.includes("--from-latex")) return undefined;
  const { text } = span.source;
  if (message.includes("Have it read")) return text;
  return /^.*(\n.*\\.*)*/
    .exec(text.slice(text.lastIndexOf("\n", span.start) + 1))?.[0]
    .replace(/^\s*(action|line element)\b/, "");
}

function failureOf(error: unknown, source: unknown): Failure {
  if (error instanceof NoSolution)
    return {
      message: `No solution: ${forThePage(error.message)}`.replace(
        /^No solution: there is no/,
        "There is no",
      ),
    };
  if (!(error instanceof InputError)) return { message: `bhforge has a fault: ${String(error)}` };
  const { span, mend } = error;
  const message = forThePage(error.message);
  return span && span.source.text === source
    ? { message, place: { from: span.start, to: span.end }, mend, latex: latexOf(error) }
    : { message };
}

/** Makes this worker carry out the tasks that the page sends, one at a time. */
export function answer(tasks: Tasks): void {
  const reply = (message: Reply): void => postMessage(message);
  addEventListener("message", ({ data }: MessageEvent<{ task: string; request: { source?: string } }>) => {
    tasks[data.task](data.request as never, (news) => reply({ news }))
      .then((result) => reply({ result }))
      .catch((error: unknown) => reply({ failure: failureOf(error, data.request.source) }));
  });
}
