/** Results go to standard output, and all else to standard error. */
import { statusOf } from "../hosts/node/file-status.js";
import { fileError } from "../hosts/node/read-text.js";
import { writeAtomically, writeToDescriptor } from "../hosts/node/write.js";

/** Directly, since setting up process.stdout takes as long as a solve. */
function write(descriptor: 1 | 2, text: string): void {
  // A Windows console takes bytes in its own code page; Node's streams hand it UTF-16.
  const stream = process.platform === "win32" && (descriptor === 1 ? process.stdout : process.stderr);
  if (stream && stream.isTTY) return void stream.write(text);
  try {
    writeToDescriptor(descriptor, text);
  } catch (error) {
    // A message that can't be shown is no reason to lose the result.
    if (descriptor === 2) return;
    // The reader, `head` perhaps, has all that it wants.
    if ((error as NodeJS.ErrnoException).code === "EPIPE") process.exit();
    throw fileError("write", "to standard output", error);
  }
}

export function print(text: string): void {
  print.hasPrinted = true;
  write(1, text);
}
print.hasPrinted = false;

export const printJson = (value: unknown): void => print(`${JSON.stringify(value, null, 2)}\n`);

export const warn = (message: string): void => write(2, `${message}\n`);

export const deliver = (path: string | undefined, text: string): void =>
  path === undefined ? print(text) : writeAtomically(path, text);

/** A file or a pipe is told apart without node:tty, which loads all of Node's networking. */
export const isTerminal = async (descriptor: 1 | 2): Promise<boolean> =>
  Boolean(statusOf(descriptor)?.isCharacterDevice()) && (await import("node:tty")).isatty(descriptor);
