/** A kind of field is a file, kind-NAME.eq, which lists the ways to declare one. This reads a declaration against them. */
import { InputError, suggestion } from "../../contract/input-error.js";
import { only, type Name, type Statement, type StatementOf } from "./ast.js";
import { Cursor } from "./cursor.js";
import { KEYWORDS, parseClauses } from "./parse.js";

/** In a clause of a kind's file, this word stands for a parameter of the user's. */
const PARAMETER = "NAME";
/** This one stands for a parameter that takes whole values, and so has no neighbours for the first law to compare. */
const WHOLE = "INTEGER";
const isParameter = (word?: string): boolean => word === PARAMETER || word === WHOLE;

export interface Kinds {
  /** Such as "complex scalar". */
  names: string[];
  read(name: string): Statement[];
}

/** The words before the parameter, as one name: `magnetic charge p` brings magneticCharge. */
const nameOfClause = (words: string[]): string =>
  words.slice(0, -1).reduce((name, word) => name + word[0].toUpperCase() + word.slice(1));

const fits = (typed: Name[], words: string[]): boolean =>
  typed.length === words.length && words.every((word, i) => isParameter(word) || word === typed[i].name);

export function readDeclaration(
  { tokens, span }: StatementOf<"declaration">,
  kinds: Kinds,
): StatementOf<"matter"> {
  const opens = (name: string): boolean => name.split(" ").every((word, i) => tokens[i]?.text === word);
  const [of] = kinds.names.filter(opens).sort((a, b) => b.length - a.length);
  if (!of) {
    const keywords = [...KEYWORDS, ...kinds.names];
    const hint =
      suggestion(tokens[0].text, keywords) ??
      `A statement is NAME = …, or starts with ${keywords.join(", ")}.`;
    throw new InputError(`"${tokens[0].text}" doesn't start any statement`, hint, tokens[0].span);
  }
  const file = kinds.read(of);
  const forms = only(file, "ansatz");
  const cursor = new Cursor(tokens);
  for (const word of of.split(" ")) cursor.accept(word);

  const spelled = ({ clauses }: (typeof forms)[number]): string =>
    `${of} ${tokens[of.split(" ").length]?.text ?? PARAMETER}` +
    clauses
      .map((words, i) => ` ${i === 0 ? "with" : "and"} ${words.join(" ").replace(WHOLE, PARAMETER)}`)
      .join("");
  const legend = forms.some(({ clauses }) => clauses.flat().includes(PARAMETER))
    ? `, where ${PARAMETER} is a parameter`
    : "";
  const hint = `It reads like this: ${forms.map(spelled).join(", or: ")}${legend}`;

  const names = [cursor.name(hint)];
  while (cursor.accept(",")) names.push(cursor.name(hint));
  const typed = parseClauses(cursor, hint);
  cursor.expectEnd(hint);
  const form = forms.find(
    ({ clauses }) =>
      clauses.length === typed.length &&
      clauses.every((words) => typed.some((clause) => fits(clause, words))),
  );
  if (!form) throw new InputError(`a ${of} isn't declared in this way`, hint, span);

  const parameters = forms
    .flatMap(({ clauses }) => clauses.filter((words) => isParameter(words.at(-1))))
    .map((words) => [nameOfClause(words), typed.find((clause) => fits(clause, words))?.at(-1)] as const);
  const whole = forms.flatMap(({ clauses }) =>
    clauses.filter((words) => words.at(-1) === WHOLE).map(nameOfClause),
  );
  const rank = only(file, "rank")[0]?.rank ?? 0;
  return { kind: "matter", of, rank, ansatz: form.name, names, parameters: new Map(parameters), whole, span };
}
