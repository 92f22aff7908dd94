/** Pass 2: follows `use`, and gathers the statements of every file that a theory needs. */
import { InputError } from "../../contract/input-error.js";
import type { KernelHeader, Source, SourceRequest } from "../../contract/kernel.js";
import { parse } from "../syntax/parse.js";
import type { ParsedFile, Statement } from "../syntax/ast.js";

/** Finds a file, or says why it can't. Files are numbered in the order in which they are found, from 1. */
export type ReadSource = (request: SourceRequest) => Source | { missing: string; hint?: string };

const MAX_FILES = 100;
/** The Jacobian grows as the square of these. */
const MOST_OF_KIND: Partial<Record<Statement["kind"], number>> = {
  field: 100,
  scalar: 20,
  vector: 20,
  unknown: 100,
  parameter: 1000,
  output: 1000,
  equation: 100,
  at: 300,
};

function requireFewEnough(statements: Statement[]): Statement[] {
  const counts = new Map<string, number>();
  for (const statement of statements) {
    const { kind, span } = statement;
    const count = (counts.get(kind) ?? 0) + ("names" in statement ? statement.names.length : 1);
    if (count > (MOST_OF_KIND[kind] ?? Infinity))
      throw new InputError(
        `a theory can declare \`${kind}\` at most ${MOST_OF_KIND[kind]} times`,
        "Split the problem.",
        span,
      );
    counts.set(kind, count);
  }
  return statements;
}

export class Gatherer {
  readonly dependencies: KernelHeader["dependencies"] = [];

  constructor(private readonly read: ReadSource) {}

  /** The theory's statements, with those of each used file in the place of its `use`. */
  theory(main: Source): ParsedFile {
    const { description, statements } = parse(main);
    return { description, statements: requireFewEnough(this.inline(statements, 0, [main.file], new Set())) };
  }

  /** The statements of one of the files in equations/spacetimes/. */
  library(name: string): Statement[] {
    const source = this.read({ library: name });
    if ("missing" in source) throw new InputError(source.missing, "Install bhforge again.");
    this.dependencies.push({ library: name, digest: source.digest });
    return parse(source, true).statements.flatMap((s) =>
      s.kind === "use" ? this.library(s.name.name) : [s],
    );
  }

  private inline(statements: Statement[], from: number, chain: string[], seen: Set<string>): Statement[] {
    return statements.flatMap((statement) => {
      if (statement.kind !== "use") return [statement];
      const { name, span } = statement.name;
      const source = this.read({ use: name, from });
      if ("missing" in source) throw new InputError(source.missing, source.hint, span);
      const index = this.dependencies.push({ use: name, from, digest: source.digest });
      if (chain.includes(source.file)) {
        const circle = [...chain.slice(chain.indexOf(source.file)), source.file].join(" → ");
        throw new InputError(`these files use each other in a circle: ${circle}`, "Remove one `use`.", span);
      }
      if (index > MAX_FILES)
        throw new InputError(`a theory can use at most ${MAX_FILES} files`, "Join some.", span);
      if (seen.has(source.file)) return [];
      seen.add(source.file);
      return this.inline(parse(source).statements, index, [...chain, source.file], seen);
    });
  }
}
