/** Finds the text of a theory on disk, and of the files that it uses. */
import { readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { InputError, printable, suggestion } from "../../../contract/input-error.js";
import type { Source } from "../../../contract/kernel.js";
import { statusOf } from "../node/file-status.js";
import { packageFiles } from "../node/host.js";
import { packagePath } from "../node/paths.js";
import { readText, unlessUnusable } from "../node/read-text.js";
import {
  catalogueIn,
  givenSource,
  libraryIn,
  MAX_THEORY_BYTES,
  readLibrary,
  sourceOf,
  theoryNames,
  type Origin,
} from "../portable/origin.js";

const CATALOGUE = packagePath("equations");

const readSource = (file: string, path = file): Source => sourceOf(file, readText(path, MAX_THEORY_BYTES));

const isFile = (path: string): boolean => unlessUnusable(() => statusOf(path)?.isFile()) ?? false;

const theoriesIn = (folder: string): string[] => theoryNames(unlessUnusable(() => readdirSync(folder)) ?? []);

export const catalogue = (): string[] => catalogueIn(packageFiles);

function shown(path: string): string {
  const fromHere = relative(".", path);
  return fromHere.startsWith("..") ? path : fromHere;
}

function onDisk(name: string, main: Source, mainPath: string): Origin {
  const reader = (): ReturnType<Origin["reader"]> => {
    const paths = [resolve(mainPath)];
    return (request) => {
      if ("library" in request) return readLibrary(packageFiles, request.library);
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
  return { name, main, reader, listLibrary: () => libraryIn(packageFiles) };
}

/** A name in the catalogue, or a path. */
export function findTheory(wanted: string): Origin {
  const listed = join(CATALOGUE, `${wanted}.eq`);
  if (/^[^/\\]+$/.test(wanted) && isFile(listed))
    return { ...onDisk(wanted, readSource(shown(listed), listed), listed), address: wanted };
  const path =
    [wanted, `${wanted}.eq`].find(isFile) ?? (unlessUnusable(() => statusOf(wanted)) ? wanted : undefined);
  if (path) {
    const main = readSource(path);
    if (/^\s*\{\s*"/.test(main.text))
      throw new InputError(
        `${main.file} holds JSON, and a theory is needed here`,
        "To start from a saved result, name its theory and add --restart FILE. `plot` and `export` take it alone.",
      );
    return { ...onDisk(basename(path).replace(/\.eq$/, ""), main, path), address: wanted };
  }
  const nearby = theoriesIn(dirname(wanted)).map((name) => join(dirname(wanted), `${name}.eq`));
  const nearest = suggestion(wanted, [...nearby, ...catalogue()]) ?? suggestion(`${wanted}.eq`, nearby);
  throw new InputError(
    `there is no theory or file called "${printable(wanted)}"`,
    nearest ?? "`bhforge list` shows the catalogue.",
  );
}

/** Its `use`s are looked for in the current folder. */
export const theoryFromString = (name: string, text: string): Origin =>
  onDisk(name, givenSource(name, text), "(string)");
