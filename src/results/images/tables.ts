/** A disk's orbits and a shadow's edge as CSV. */
import type { Disk } from "../../studies/light/disk.js";
import type { Shadow } from "../../studies/light/shadow.js";

const linesOf = (rows: unknown[][]): string => rows.map((cells) => `${cells.join()}\n`).join("");

export const orbitTable = ({ orbits }: Disk): string =>
  linesOf([Object.keys(orbits[0]), ...orbits.map(Object.values)]);

export const edgeTable = ({ curve }: Shadow): string => linesOf([["a", "b"], ...curve]);
