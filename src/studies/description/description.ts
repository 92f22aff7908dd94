/**
 * What a study says of itself. The command and its --help, the library's function, `serve`, Python, --carry, saving
 * and the page's controls are all made from this. A description is light, and loads its work only when it runs.
 */
import type { Solution } from "../../core/solver/solution.js";
import type { Host, Theory } from "../../core/theory.js";
import type { Carrier } from "../columns/columns.js";
import type { StartOptions } from "../solve/restart.js";
import type { Journal } from "./journal.js";
import type { Checked, Options } from "./options.js";
import type { Entries } from "./shape.js";

export interface Description<Own extends Options = Options, Outcome extends object = object> {
  /** Of the command and the function, and the `kind` of the result. */
  name: string;
  /** One line for --help, which starts with a verb in lower case. */
  summary: string;
  /** What follows the name in a command that works. */
  example: string;
  /** A study of a `solution` takes one, or a theory to solve. One of a `theory` makes its own solutions. */
  of: "solution" | "theory";
  /** Its own. Every study has those of the solver too, and --restart, --json and --out. */
  options: Own;
  /** Why it doesn't take this kind of object. It is asked before anything is solved, and also with no options. */
  refusal?(theory: Theory, options: Partial<Checked<Own>>): string | undefined;
  /**
   * What `run` returns beside `notes`. The result then is that with its `kind` and its `solution`, and is saved,
   * printed, exported, carried and given to Python with no code of the study's. Without this, `run` returns a whole
   * result, whose file is described in results/saved/.
   */
  findings?: Entries;
  /** Draws the rows of the findings: a panel for each `y`, and a curve for each value of those in `by`. */
  chart?: { x: string; y: string[]; by?: string[]; isLogarithmic?: boolean };
  /** What --carry takes, by name. Without this, it takes the study's own name, for the numbers of its findings. */
  columns?: Record<string, { example: string; load(): Promise<Carrier> }>;
  /** The help of --out, if it does more than write a result, its table or its figure; null if there is no --out. */
  out?: string | null;
  /** --out names a folder, which gets an index.html and whatever else `files` returns. */
  isOutFolder?: boolean;
  /** Values of the required options that suit this solution, with which `report` runs it. */
  usual?(solution: Solution): object | Promise<object>;
  load(): Promise<Work<NoInfer<Checked<Own>>, Outcome>>;
}

export interface Progress {
  /** A line on what is being done. */
  say(text: string): void;
  /** `total` is missing where it can't be known. */
  count(done: number, total: number | undefined, unit: string): void;
  /** A line of the result itself, as soon as it is known. */
  show(line: string): void;
}

export interface Task<Own = object> {
  theory: Theory;
  options: Own & Omit<StartOptions, "onProgress">;
  /** The one that was given, or else the one that the options ask for. It is solved at the first call. */
  solution(): Solution;
  given?: Solution;
  progress: Progress;
  journal: Journal;
}

export interface Table {
  caption?: string;
  header?: string[];
  rows: string[][];
}

/** A result for people, on a terminal or a page. */
export interface View {
  /** That of a result with a solution is its theory and its parameters, if not given. */
  heading?: string;
  tables: Table[];
  remarks: string[];
  /** The command writes these to standard error, and with --json too. */
  warnings?: string[];
  /** It comes last. `isGood` is false for "unstable", and null for "can't be told". */
  verdict?: { text: string; isGood: boolean | null };
}

/** The command's --out and --json, and the size and lettering of its figures. */
export interface Output {
  out?: string;
  json?: boolean;
  width?: string;
  height?: string;
  fontSize?: number;
  dpi?: number;
  fonts?: Uint8Array[];
}

export interface WrittenFile {
  /** Without one it is printed in the place of the result, or with --json as its `code`. */
  path?: string;
  content: string | Uint8Array;
}

/** The exports of a study's run.ts. All but `run` have a default, which follows from the description. */
export interface Work<Own = object, Outcome = object, Result = never> {
  /** Refuses with an InputError what it can before it asks for the solution. */
  run(task: Task<Own>): Outcome | Promise<Outcome>;
  view?(result: Result, theory: Theory): View;
  csv?(result: Result): string;
  /** What --json prints: otherwise the result's `toJSON`, or else its saved file. */
  json?(result: Result): object;
  /** The answer of `serve`, for a result that has no saved file. Bytes in it are sent as base64. */
  served?(result: Result, host: Host): unknown;
  /** Refuses, before the work, what `files` couldn't write. */
  checkOutput?(options: Own & Output): void;
  /** All that the command writes; undefined leaves it to the ending of --out. */
  files?(result: Result, options: Own & Output, host: Host): Promise<WrittenFile[] | undefined>;
  /** Why the command is to end with status 1, though it has a result to show. */
  failure?(result: Result): string | null;
}

/** What a study that describes its findings returns. */
export type Found<Name extends string = string, Findings = object> = Findings & {
  readonly kind: Name;
  readonly theory: Theory;
  readonly solution: Solution;
  notes: string[];
  toJSON(): object;
};
