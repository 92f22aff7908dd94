import { statSync } from "node:fs";

/**
 * Bytecode is only safe in the very build of Node that made it. V8 checks no more than its own version, which
 * different releases of Node share, and crashes on theirs.
 */
export const bytecodeFile = () =>
  `command-${process.version}-${process.platform}-${process.arch}-${statSync(process.execPath).size}.bytecode`;
