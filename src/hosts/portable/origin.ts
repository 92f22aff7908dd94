/** Where the text of a theory comes from, and that of the files that it uses. */
import { printable, suggestion } from "../../../contract/input-error.js";
import type { Source, SourceRequest } from "../../../contract/kernel.js";
import { digestOf } from "../../core/digest.js";
import type { TheoryText } from "../../core/theory.js";
import type { PackageFiles } from "./platform.js";
import { normalised, tooLarge } from "./text.js";

export const MAX_THEORY_BYTES = 2 ** 20;
const CATALOGUE = "equations";
const LIBRARY = "equations/spacetimes";

export type Found = Source | { missing: string; hint?: string };

export interface Origin {
  name: string;
  /** The name or path that the user gave, if any. */
  address?: string;
  main: Source;
  /** A fresh reader of further files, which numbers them from 1 as it finds them. */
  reader(): (request: SourceRequest) => Found;
  /** The names of the files in equations/spacetimes/. */
  listLibrary(): string[];
}

export const sourceOf = (file: string, text: string): Source => ({
  file: printable(file),
  text,
  digest: digestOf(text),
});

export function givenSource(name: string, text: string): Source {
  if (text.length > MAX_THEORY_BYTES) throw tooLarge(name, MAX_THEORY_BYTES);
  return sourceOf(`${name}.eq`, normalised(text));
}

export const theoryNames = (files: string[]): string[] =>
  files.flatMap((file) => (/^[^.].*\.eq$/.test(file) ? file.slice(0, -".eq".length) : [])).sort();

export const catalogueIn = (files: PackageFiles): string[] =>
  theoryNames(files.list(CATALOGUE)).filter((name) => !name.includes("/"));

export const libraryIn = (files: PackageFiles): string[] => theoryNames(files.list(LIBRARY));

export function readLibrary(files: PackageFiles, name: string, saved: TheoryText["library"] = []): Found {
  const path = `${LIBRARY}/${name}.eq`;
  const isPlainName = /^[\w-]+(\/[\w-]+)*$/.test(name);
  const text =
    saved.find((file) => file.name === name)?.source ?? (isPlainName ? files.read(path) : undefined);
  return text === undefined
    ? { missing: `there is no ${printable(path)}` }
    : givenSource(`${LIBRARY}/${name}`, text);
}

/** Reads nothing but the text, and those files of the library that the text lacks. */
export function originOfText(files: PackageFiles, { name, source, uses, library }: TheoryText): Origin {
  const read = (request: SourceRequest): Found => {
    if ("library" in request) return readLibrary(files, request.library, library);
    const index = uses.findIndex(({ use, from }) => use === request.use && from === request.from);
    if (index < 0) return { missing: `the saved theory lacks the text of ${printable(request.use)}` };
    // A file that was used twice must get one name, to be read once.
    const first = uses.find((used) => used.source === uses[index].source) ?? uses[index];
    return givenSource(`${first.use} (${uses.indexOf(first) + 1})`, first.source);
  };
  return {
    name,
    main: givenSource(name, source),
    reader: () => read,
    listLibrary: () => [...new Set([...libraryIn(files), ...library.map((file) => file.name)])].sort(),
  };
}

/** For a platform with no disk: each `use` is looked for in the catalogue. */
export function originInCatalogue(files: PackageFiles, name: string, source: string): Origin {
  const reader: Origin["reader"] = () => {
    const folders = [CATALOGUE];
    return (request) => {
      if ("library" in request) return readLibrary(files, request.library);
      const file = request.use.replace(/(\.eq)?$/, ".eq");
      for (const path of [`${folders[request.from]}/${file}`, `${CATALOGUE}/${file}`]) {
        const text = files.read(path);
        if (text === undefined) continue;
        folders.push(path.slice(0, path.lastIndexOf("/")));
        return sourceOf(path, normalised(text));
      }
      return {
        missing: `there is no ${printable(file)} in the catalogue`,
        hint: suggestion(request.use, catalogueIn(files)),
      };
    };
  };
  return { name, main: givenSource(name, source), reader, listLibrary: () => libraryIn(files) };
}
