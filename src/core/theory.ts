import type { Kernel } from "../../contract/kernel.js";
import type { Host } from "./host.js";

/** A theory's text, complete enough to generate it anywhere. Each use is in the text numbered `from`; the theory's is 0. */
export interface TheoryText {
  name: string;
  spacetime: string | null;
  source: string;
  uses: { use: string; from: number; source: string }[];
  /** The files of equations/spacetimes/ that it was generated with. Any other is read as it is today. */
  library: { name: string; source: string }[];
}

/** A theory on one spacetime, or a plain problem, ready to be solved. */
export interface Theory {
  name: string;
  description: string;
  /** Null for a plain problem. */
  spacetime: string | null;
  /** With their defaults. */
  parameters: Record<string, number>;
  fields: string[];
  outputs: string[];
  /** @internal */
  kernel: Kernel;
  /** @internal */
  text: TheoryText;
  /** @internal */
  host: Host;
}

/** The same theory on another of the spacetimes that it lists. */
export const onSpacetime = (theory: Theory, spacetime: string): Promise<Theory> =>
  spacetime === theory.spacetime
    ? Promise.resolve(theory)
    : theory.host.restore({ ...theory.text, spacetime, library: [] });
