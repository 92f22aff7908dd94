/** For what can't be refused, since programs that do it must keep running. */
import { printable, suggestion } from "./input-error.js";

type Listener = (message: string) => void;

/** As a warning of Node's, which a program can hear, silence or trace; in a browser, on the console. */
let listener: Listener = (message) => {
  const { process } = globalThis as Partial<typeof globalThis>;
  if (process?.emitWarning) process.emitWarning(message, "BhforgeWarning");
  else console.warn(`bhforge: ${message}`);
};

export const warn = (message: string): void => listener(printable(message));

/** The command and the tests hear them in the place of the platform. */
export function hearWarnings(hear: Listener): void {
  listener = hear;
}

function usualAdvice(key: string, known: readonly string[]): string {
  const shorter = known.find((name) => name.length > 2 && key.startsWith(name));
  return shorter ? `Did you mean ${shorter}?` : (suggestion(key, known) ?? `It has ${known.join(", ")}.`);
}

/** `owner` is the function that was `given` these options. */
export function warnOfUnknown(
  owner: string,
  known: readonly string[],
  given: unknown,
  adviceOn?: (key: string) => string | undefined,
): void {
  if (given === undefined || given === null) return;
  if (typeof given !== "object" || Array.isArray(given))
    return warn(`${owner} takes its options as an object, and ignores what it was given`);
  for (const key in given)
    if (!known.includes(key) && (given as Record<string, unknown>)[key] !== undefined)
      warn(`${owner} has no option "${key}", and ignores it. ${adviceOn?.(key) ?? usualAdvice(key, known)}`);
}
