/**
 * V8 optimises each thread's code anew, in the background. Alone, a thread has an idle core for that; with all cores
 * at work it is a third of a short sweep. So the command then has it wait for functions that are five times as hot.
 */

let isOwn = false;

/** V8's flags hold for the whole process, so those of a program that uses the library are left alone. */
export const ownProcess = (): void => void (isOwn = true);

/** The later V8 of Node 22 has no such flag, and a cheaper compiler for code that is only warm. */
export const flagsForThreads = (): string | undefined =>
  isOwn && process.versions.v8.startsWith("11.") ? "--interrupt-budget=660000" : undefined;
