/** Two settings of V8. They hold for the whole process, so a program that uses the library is left alone. */

let isOwn = false;

export const ownProcess = (): void => void (isOwn = true);

/**
 * V8 optimises each thread's code anew, in the background. Alone, a thread has an idle core for that; with all cores
 * at work it is a third of a short sweep. So it then waits for functions that are five times as hot. The V8 of Node 22
 * has no such flag, and a cheaper compiler for code that is only warm.
 */
export const flagsForThreads = (): string | undefined =>
  isOwn && process.versions.v8.startsWith("11.") ? "--interrupt-budget=660000" : undefined;

/** V8 lets its heap grow to four times what is alive, which for the largest derivations is 200 MB. */
export async function limitGarbage(): Promise<void> {
  if (isOwn) (await import("node:v8")).setFlagsFromString("--heap-growing-percent=50");
}
