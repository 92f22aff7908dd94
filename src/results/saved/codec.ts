/** What a kind of result says of itself, to be saved. Each is a file in kinds/, with a line in table.ts. */
import type { ObjectEntries } from "valibot";
import type { SolutionData } from "../../core/solution-data.js";
import type { Solution } from "../../core/solver/solution.js";
import type { Host, Theory, TheoryText } from "../../core/theory.js";

export interface Opening {
  host: Host;
  /** The saved theory with its kernel, which may have to be generated. */
  theory(): Promise<Theory>;
  /** A solution of the saved theory. The file is refused if they don't fit. */
  solution(data: SolutionData): Promise<Solution>;
  /** The error for what a schema can't see. */
  damaged(fault: string): Error;
}

/** `Data` is the file's entries: plain JSON, without `kind`. A result that is such data needs only `entries`. */
export interface Codec<
  Result extends { kind: string },
  Data extends { theory: TheoryText } = DataOf<Result>,
> {
  /** The schema of each entry but `theory`. The pieces are handed in, since saving shouldn't wait for their library. */
  entries(schemas: typeof import("./schemas.js")): ObjectEntries;
  encode?(result: Result): Data;
  decode?(data: Data, opening: Opening): Result | Promise<Result>;
  /** Fills in what a file of version 1 lacks, beyond `notes` and the theory's `library`. */
  fromVersion1?(data: never, opening: Opening): Data | Promise<Data>;
}

type DataOf<Result> = Omit<Result, "kind" | "theory"> & { theory: TheoryText };
