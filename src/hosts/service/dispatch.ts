/** Answers one request of `bhforge serve`, on any platform. docs/serve.md describes the protocol. */
import { InputError, unknownName } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import type { Answer, Library, Method } from "./method.js";
import { RESULT_METHODS } from "./result-methods.js";
import { STUDY_METHODS } from "./study-methods.js";

export const METHODS: Record<string, Method> = { ...STUDY_METHODS, ...RESULT_METHODS };

interface Failure {
  name: "InputError" | "NoSolution" | "Fault";
  message: string;
}

export type Reply = { id: string | number | null } & (
  Answer | { error: Failure } | { progress: [number, number] }
);

export function failureOf(error: unknown): Failure {
  if (error instanceof InputError || error instanceof NoSolution)
    return { name: error.name, message: error.message };
  const account = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { name: "Fault", message: `bhforge has a fault, and would be glad of a report: ${account}` };
}

/** Sends any number of reports of progress, and then one result or one error. It never throws. */
export async function dispatch(
  library: Library,
  request: unknown,
  send: (reply: Reply) => void,
  methods = METHODS,
): Promise<void> {
  const isObject = typeof request === "object" && request !== null && !Array.isArray(request);
  const {
    id: given,
    method,
    progress: isWatched,
    ...rest
  } = (isObject ? request : {}) as Record<string, unknown>;
  // A larger number has lost digits on its way here, and the client wouldn't know its reply.
  const isId =
    typeof given === "string" || (typeof given === "number" && Math.abs(given) <= Number.MAX_SAFE_INTEGER);
  const id = isId ? given : null;
  try {
    if (!isId && given !== undefined && given !== null)
      throw new InputError(
        "an id is a text, or a number below 2^53 in size",
        "Write a longer number as a text.",
      );
    if (isWatched !== undefined && isWatched !== null && typeof isWatched !== "boolean")
      throw new InputError("progress must be true or false");
    if (typeof method !== "string")
      throw new InputError(
        "a request is an object with a method",
        'For example: {"method": "solve", "theory": "edgb"}',
      );
    if (!Object.hasOwn(methods, method)) throw unknownName("method", method, Object.keys(methods));
    const progress = (done: number, total: number): void =>
      void (isWatched && send({ id, progress: [done, total] }));
    send({ id, ...(await methods[method](rest, { ...library, progress })) });
  } catch (error) {
    send({ id, error: failureOf(error) });
  }
}
