import { fstatSync, statSync, type BigIntStats } from "node:fs";

/**
 * Undefined if nothing is there. It asks for big integers, because Node keeps the last plain status that it read: if
 * that was a pipe's, the next import stops following links, and misses the packages of a linked install.
 */
export const statusOf = (file: string | number): BigIntStats | undefined =>
  typeof file === "number"
    ? fstatSync(file, { bigint: true })
    : statSync(file, { bigint: true, throwIfNoEntry: false });
