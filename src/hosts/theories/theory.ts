import type { Theory } from "../../core/theory.js";
import { host } from "../node/host.js";
import { findTheory, theoryFromString } from "./sources.js";

export interface TheoryOptions {
  /** The first that the theory lists, if not given. */
  spacetime?: string;
}

/** A theory from the catalogue, or from a path. */
export const loadTheory = async (nameOrPath: string, options?: TheoryOptions): Promise<Theory> =>
  host.load(findTheory(nameOrPath), options?.spacetime);

/** A theory from the text of a `.eq` file. */
export const parseTheory = async (
  source: string,
  options?: TheoryOptions & { name?: string },
): Promise<Theory> => host.load(theoryFromString(options?.name ?? "theory", source), options?.spacetime);
