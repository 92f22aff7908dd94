import { InputError } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Failure, Reply, Tasks } from "../protocol.js";

function failureOf(error: unknown, source: unknown): Failure {
  if (error instanceof NoSolution) return { message: `No solution: ${error.message}` };
  if (!(error instanceof InputError)) return { message: `bhforge has a fault: ${String(error)}` };
  const { message, span } = error;
  return span && span.source.text === source
    ? { message, place: { from: span.start, to: span.end } }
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
