import type { Kernel } from "../../contract/kernel.js";

/** A theory's text, complete enough to generate it anywhere. Each use is in the text numbered `from`; the theory's is 0. */
export interface TheoryText {
  name: string;
  spacetime: string | null;
  source: string;
  uses: { use: string; from: number; source: string }[];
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
}
