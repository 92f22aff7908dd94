/** A theory, and the host that made it and can derive more from it. */
import type * as Generator from "../../codegen/index.js";
import type { Kernel } from "../../contract/kernel.js";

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

/** A theory's files, as the generator reads them. */
export type Job = Parameters<typeof Generator.compile>[0];

/** Both the request, which keys the cache, and the result, which is kept there as JSON, are plain data. */
export type Deriver<Request> = (job: Job, request: Request) => unknown;

type Exports = typeof Generator;
export type DeriverName = {
  [N in keyof Exports]: Exports[N] extends Deriver<never> ? N : never;
}[keyof Exports];
export type RequestOf<Name extends DeriverName> = Parameters<Exports[Name]>[1];

export type Derived<Name extends DeriverName> = ReturnType<Exports[Name]>;

export interface Thread {
  stop(): void;
}

export interface Threads {
  cores(): Promise<number>;
  /** How many threads can run at all, this one included. */
  most?(): number;
  /** The thread calls `workOnThread` with the orders, which are copied, and each thing that it posts is heard. */
  start(orders: unknown, hear: (message: unknown) => void, fail: (error: unknown) => void): Promise<Thread>;
}

/** All that a study may ask of the platform that it runs on. src/hosts/ provides it, for Node and for a browser. */
export interface Host {
  /** The theory of a text, with a kernel that is shipped, cached or generated now. */
  restore(text: TheoryText): Promise<Theory>;
  /** What a function of codegen/index.ts derives from this theory, cached. */
  derive<Name extends DeriverName>(
    text: TheoryText,
    name: Name,
    request: RequestOf<Name>,
  ): Promise<Derived<Name>>;
  /** It loads lazily, since a solve with a kernel at hand needs none of it. */
  generator(): Promise<Exports>;
  job(text: TheoryText): Job;
  /** The text of templates/NAME.hbs. */
  template(name: string): string;
  /** A file of a package that bhforge depends on, such as a font. */
  asset(path: string): Promise<Uint8Array>;
  /** Absent where there is only one thread. */
  threads?: Threads;
}
