/** All that a study may ask of the platform that it runs on. src/hosts/ provides it, for Node and for a browser. */
import type * as Generator from "../../codegen/index.js";
import type { Theory, TheoryText } from "./theory.js";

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
