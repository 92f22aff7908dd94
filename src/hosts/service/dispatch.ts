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
  const id = typeof given === "string" || typeof given === "number" ? given : null;
  try {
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
