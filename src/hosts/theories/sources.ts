/** Finds the text of a theory, and of the files that it uses. */
import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { InputError, printable, suggestion } from "../../../contract/input-error.js";
import type { Source, SourceRequest } from "../../../contract/kernel.js";
import type { TheoryText } from "../../core/theory.js";
import { digestOf } from "../../core/digest.js";
import { normalised, readText, tooLarge } from "../node/read-text.js";
import { packagePath } from "../node/paths.js";

const MAX_THEORY_BYTES = 2 ** 20;
const CATALOGUE = packagePath("equations");

type Found = Source | { missing: string; hint?: string };

/** Where a theory comes from. */
export interface Origin {
  name: string;
  main: Source;
  /** A fresh reader of further files, which numbers them from 1 as it finds them. */
  reader(): (request: SourceRequest) => Found;
}

const sourceOf = (file: string, text: string): Source => ({
  file: printable(file),
  text,
  digest: digestOf(text),
});
const readSource = (file: string, path = file): Source => sourceOf(file, readText(path, MAX_THEORY_BYTES));
const readLibrary = (name: string): Source =>
  readSource(`equations/spacetimes/${name}.eq`, join(CATALOGUE, "spacetimes", `${name}.eq`));

function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

const isFile = (path: string): boolean =>
  orElse(false, () => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false);

function theoriesIn(folder: string): string[] {
  const files = orElse([], () => readdirSync(folder));
  return files.flatMap((file) => (/^[^.].*\.eq$/.test(file) ? file.slice(0, -3) : [])).sort();
}

export const catalogue = (): string[] => theoriesIn(CATALOGUE);

function shown(path: string): string {
  const fromHere = relative(".", path);
  return fromHere.startsWith("..") ? path : fromHere;
}

function onDisk(name: string, main: Source, mainPath: string): Origin {
  const reader = (): ReturnType<Origin["reader"]> => {
    const paths = [resolve(mainPath)];
    return (request) => {
      if ("library" in request) return readLibrary(request.library);
      const user = paths[request.from];
      const file = request.use.replace(/(\.eq)?$/, ".eq");
      const [beside, listed] = [resolve(dirname(user), file), join(CATALOGUE, file)];
      // A file may build on the catalogue's theory of its own name.
      const path = (beside === user ? [listed, beside] : [beside, listed]).find(isFile);
      if (path) return readSource(shown(paths[paths.push(path) - 1]), path);
      return {
        missing: `there is no ${printable(file)} beside this file or in the catalogue`,
        hint:
          suggestion(request.use, [...theoriesIn(dirname(user)), ...catalogue()]) ??
          "`bhforge list` shows the catalogue.",
      };
    };
  };
  return { name, main, reader };
}

/** A name in the catalogue, or a path. */
export function findTheory(wanted: string): Origin {
  const listed = join(CATALOGUE, `${wanted}.eq`);
  if (/^[^/\\]+$/.test(wanted) && isFile(listed))
    return onDisk(wanted, readSource(shown(listed), listed), listed);
  const path =
    [wanted, `${wanted}.eq`].find(isFile) ??
    (orElse(false, () => Boolean(statSync(wanted))) ? wanted : undefined);
  if (path) return onDisk(basename(path).replace(/\.eq$/, ""), readSource(path), path);
  const nearby = theoriesIn(dirname(wanted)).map((name) => join(dirname(wanted), `${name}.eq`));
  const nearest = suggestion(wanted, [...nearby, ...catalogue()]) ?? suggestion(`${wanted}.eq`, nearby);
  throw new InputError(
    `there is no theory or file called "${printable(wanted)}"`,
    nearest ?? "`bhforge list` shows the catalogue.",
  );
}

function givenSource(name: string, text: string): Source {
  if (Buffer.byteLength(text) > 3 * MAX_THEORY_BYTES || text.length > MAX_THEORY_BYTES)
    throw tooLarge(name, MAX_THEORY_BYTES);
  return sourceOf(`${name}.eq`, normalised(text));
}

/** Its `use`s are looked for in the current folder. */
export const theoryFromString = (name: string, text: string): Origin =>
  onDisk(name, givenSource(name, text), "(string)");

/** Reads no file but bhforge's own spacetimes. */
export function theoryFromText({ name, source, uses }: TheoryText): Origin {
  const read = (request: SourceRequest): Found => {
    if ("library" in request) return readLibrary(request.library);
    const index = uses.findIndex(({ use, from }) => use === request.use && from === request.from);
    if (index < 0) return { missing: `the saved theory lacks the text of ${printable(request.use)}` };
    // A file that was used twice must get one name, to be read once.
    const first = uses.find((used) => used.source === uses[index].source) ?? uses[index];
    return givenSource(`${first.use} (${uses.indexOf(first) + 1})`, first.source);
  };
  return { name, main: givenSource(name, source), reader: () => read };
}
