import type { Statement } from "./ast.js";
import { parse } from "./parse.js";

/** These don't bear on the field equations, and may name what only one spacetime has, such as its spin. */
const INCIDENTAL: Statement["kind"][] = [
  "guess",
  "output",
  "profile",
  "export",
  "dimension",
  "positive",
  "favourites",
];

/** A file without its guesses and outputs, so that it can move to another spacetime. All else keeps its place. */
export const dynamicsAlone = (file: string, text: string): string =>
  parse({ file, text })
    .statements.filter(({ kind }) => INCIDENTAL.includes(kind))
    .reduce(
      (rest, { span: { start, end } }) =>
        rest.slice(0, start) + rest.slice(start, end).replace(/[^\n]/g, " ") + rest.slice(end),
      text,
    );
