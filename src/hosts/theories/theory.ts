import { warnOfUnknown } from "../../../contract/warnings.js";
import type { Theory } from "../../core/theory.js";
import { host } from "../node/host.js";
import { findTheory, theoryFromString } from "./sources.js";

export interface TheoryOptions {
  /** The first that the theory lists, if not given. */
  spacetime?: string;
}

/** A theory from the catalogue, or from a path. */
export async function loadTheory(nameOrPath: string, options?: TheoryOptions): Promise<Theory> {
  warnOfUnknown("loadTheory", ["spacetime"], options);
  return host.load(findTheory(nameOrPath), options?.spacetime);
}

/** A theory from the text of a `.eq` file. */
export async function parseTheory(
  source: string,
  options?: TheoryOptions & { name?: string },
): Promise<Theory> {
  warnOfUnknown("parseTheory", ["spacetime", "name"], options);
  return host.load(theoryFromString(options?.name ?? "theory", source), options?.spacetime);
}
