import { statSync } from "node:fs";

/**
 * Bytecode is only safe in the very build of Node that made it. V8 checks no more than its own version, which
 * different releases of Node share, and crashes on theirs.
 */
export const bytecodeFile = () =>
  `command-${process.version}-${process.platform}-${process.arch}-${statSync(process.execPath).size}.bytecode`;

/**
 * Nor does V8 look for damage, or at more of the source than its length. So the file holds the source and then the
 * bytecode twice: to compare them takes a tenth of the time that loading a library of checksums would.
 */
export const sealedBytecode = (bytecode, source) => Buffer.concat([source, bytecode, bytecode]);

/** Undefined if the file is damaged, or was made from another source. */
export function verifiedBytecode(file, source) {
  const middle = (source.length + file.length) / 2;
  const [first, second] = [file.subarray(source.length, middle), file.subarray(middle)];
  return file.subarray(0, source.length).equals(source) && first.equals(second) ? first : undefined;
}
