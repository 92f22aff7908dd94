/** Pass 1: parses a theory, follows `use`, and gathers the statements of every file that it needs. */
import { InputError, unknownName, type Span } from "../../contract/input-error.js";
import type { KernelHeader, Source, SourceRequest } from "../../contract/kernel.js";
import { only, type Name, type Statement } from "../syntax/ast.js";
import { readDeclaration, type Kinds } from "../syntax/kinds.js";
import { parse } from "../syntax/parse.js";

export interface Job {
  main: Source;
  /** A fresh reader, which finds a file or says why it can't. It numbers the files as it finds them, from 1. */
  reader(): (request: SourceRequest) => Source | { missing: string; hint?: string };
  /** The names of the files in equations/spacetimes/. */
  listLibrary(): string[];
  /** The theory's first, if not given. */
  spacetime?: string;
}

export interface Gathered {
  description: string;
  /** With those of each used file in the place of its `use`. */
  statements: Statement[];
  /** Where a message about the theory as a whole points. */
  origin: Span;
  spacetimes: string[];
  /** Reads the spacetime's files, as later passes find that they need them. */
  files: Files;
}

const MAX_FILES = 100;
/** The Jacobian grows as the square of these. */
const MOST_OF_KIND: Partial<Record<Statement["kind"], number>> = {
  field: 100,
  unknown: 100,
  parameter: 1000,
  output: 1000,
  equation: 100,
  at: 300,
};

const MOST_OF_EACH_MATTER = 20;
/** How the files of the kinds of field begin. */
const KIND = "kind-";

function requireFewEnough(statements: Statement[]): Statement[] {
  const counts = new Map<string, number>();
  for (const statement of statements) {
    const { span } = statement;
    const [kind, most] =
      statement.kind === "matter"
        ? [statement.of, MOST_OF_EACH_MATTER]
        : [statement.kind, MOST_OF_KIND[statement.kind] ?? Infinity];
    const count = (counts.get(kind) ?? 0) + ("names" in statement ? statement.names.length : 1);
    if (count > most)
      throw new InputError(
        `a theory can declare \`${kind}\` at most ${most} times`,
        "Split the problem.",
        span,
      );
    counts.set(kind, count);
  }
  return statements;
}

/** A spacetime's file says that it is one, by a line with that word alone. */
const isSpacetime = ({ text }: Source): boolean => /^spacetime\s*$/m.test(text);

/** Reads files, and keeps a record of them, by which a kernel is known to be current. */
export class Files {
  readonly dependencies: KernelHeader["dependencies"] = [];
  readonly names = new Map<Span["source"], string>();
  private readonly read: ReturnType<Job["reader"]>;

  constructor(private readonly job: Job) {
    this.read = job.reader();
    this.names.set(job.main, job.main.file.replace(/^.*[/\\]/, ""));
  }

  /** One of the files in equations/spacetimes/, if it is there. */
  librarySource(name: string): Source | undefined {
    const source = this.read({ library: name });
    if ("missing" in source) return undefined;
    this.dependencies.push({ library: name, digest: source.digest });
    this.names.set(source, `spacetimes/${name}.eq`);
    return source;
  }

  library(name: string, usedAt?: Span): Statement[] {
    const source = this.librarySource(name);
    if (!source)
      throw new InputError(
        `there is no equations/spacetimes/${name}.eq`,
        "Add it, or install bhforge again.",
        usedAt,
      );
    return parse(source, true).statements.flatMap((s) =>
      s.kind === "use" && !s.forEach && !s.without ? this.library(s.name.name, s.name.span) : [s],
    );
  }

  kinds(): Kinds {
    const files = this.job.listLibrary().filter((file) => file.startsWith(KIND));
    return {
      names: files.map((file) => file.slice(KIND.length).replaceAll("-", " ")),
      read: (name) => this.library(KIND + name.replaceAll(" ", "-")),
    };
  }

  requireSpacetime({ name, span }: Partial<Name> & { name: string }): void {
    const isOne = (library: string): boolean => {
      const source = /^[\w-]+$/.test(library) && this.job.reader()({ library });
      return source && !("missing" in source) && isSpacetime(source);
    };
    if (!isOne(name)) throw unknownName("spacetime", name, this.job.listLibrary().filter(isOne), span);
  }

  inline(statements: Statement[], from: number, chain: string[], seen: Set<string>): Statement[] {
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
      this.names.set(source, name.replace(/(\.eq)?$/, ".eq"));
      return this.inline(parse(source).statements, index, [...chain, source.file], seen);
    });
  }
}

/** The theory's own `spacetime` line overrides those of the files that it uses. */
function listedSpacetimes(statements: Statement[], main: Source): Name[] {
  const all = only(statements, "spacetime");
  const own = all.filter(({ span }) => span.source === main);
  return (own.length > 0 ? own : all).flatMap((statement) => statement.names);
}

export function gather(job: Job): Gathered {
  const { main } = job;
  const files = new Files(job);
  const { description, statements: own } = parse(main);
  // The files that the theory uses are numbered first.
  const inlined = files.inline(own, 0, [main.file], new Set());
  const statements = requireFewEnough(
    inlined.map((s) => (s.kind === "declaration" ? readDeclaration(s, files.kinds()) : s)),
  );
  // A line element takes the place of the spacetimes, as in a file that uses a theory in order to check a solution.
  const listed = only(statements, "line").length > 0 ? [] : listedSpacetimes(statements, main);
  for (const name of listed) files.requireSpacetime(name);
  return {
    description,
    statements,
    origin: statements[0]?.span ?? { source: main, start: 0, end: 0 },
    spacetimes: [...new Set(listed.map(({ name }) => name))],
    files,
  };
}

export function chooseSpacetime(
  { main, spacetime }: Job,
  { statements, spacetimes, files }: Gathered,
): string | null {
  const [line] = only(statements, "line");
  if (line) {
    const hint = "This needs a theory: an action or equations, with no line element.";
    throw new InputError("this file gives its metric, so nothing is derived or solved", hint, line.span);
  }
  if (spacetime === undefined || spacetimes.includes(spacetime)) return spacetime ?? spacetimes[0] ?? null;
  files.requireSpacetime({ name: spacetime });
  if (spacetimes.length === 0)
    throw new InputError(`${main.file} is a plain problem, and has no spacetime`, "Leave out --spacetime.");
  const hint = `It lists ${spacetimes.join(" and ")}. Change its line to: spacetime ${[...spacetimes, spacetime].join(", ")}`;
  throw new InputError(`${main.file} is not solved on the ${spacetime} spacetime`, hint);
}
