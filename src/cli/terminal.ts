/** Results go to standard output, and all else to standard error. */
import { writeSync } from "node:fs";
import { writeAtomically } from "../hosts/node/write.js";

/** Directly, since setting up process.stdout takes as long as a solve. */
function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader, `head` perhaps, has all that it wants.
      if (code === "EPIPE") return descriptor === 1 ? process.exit() : undefined;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function print(text: string): void {
  print.hasPrinted = true;
  writeAll(1, text);
}
print.hasPrinted = false;

export const printJson = (value: unknown): void => print(`${JSON.stringify(value, null, 2)}\n`);

export const warn = (message: string): void => writeAll(2, `${message}\n`);

export const deliver = (path: string | undefined, text: string): void =>
  path === undefined ? print(text) : writeAtomically(path, text);

export async function progressBar(
  total: number,
  done: number,
): Promise<{ increment(): void; stop(): void } | undefined> {
  if (!(await import("node:tty")).isatty(2)) return undefined;
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const bar = new SingleBar(
    { format: "{bar} {value}/{total} points, {eta_formatted} left", linewrap: true },
    Presets.shades_classic,
  );
  bar.start(total, done);
  return bar;
}
