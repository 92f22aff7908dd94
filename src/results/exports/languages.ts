/** How each language spells names, numbers and the pieces of a formula. */
import { greekLetter } from "../../../contract/greek.js";
import { latexWord } from "../../../contract/latex.js";
import type { Call } from "../../studies/fits/formula.js";

export const LANGUAGES = ["javascript", "python", "c", "mathematica", "latex"] as const;
export type Language = (typeof LANGUAGES)[number];

const ENDINGS: Record<Language, RegExp> = {
  javascript: /\.[cm]?js$/i,
  python: /\.py$/i,
  c: /\.[ch]$/i,
  mathematica: /\.(m|wl)$/i,
  latex: /\.tex$/i,
};

/** The language that a file's name stands for, if any. */
export const languageOfFile = (path = ""): Language | undefined =>
  LANGUAGES.find((language) => ENDINGS[language].test(path));

export interface Syntax {
  /** A name as near to the given one as is safe. It may still be taken. */
  spelled(name: string): string;
  derivativeOf(name: string, coordinate: string): string;
  /** How a name stands in a formula, and how a field does, or its derivative along a coordinate. */
  symbol(identifier: string): string;
  jet(local: string, entry: number, field: string, coordinate?: string): string;
  number(value: number): string;
  list(items: string[]): string;
  times: string;
  power(base: string, exponent: string): string;
  call(name: Call, argument: string): string;
}

const plain = (name: string): string =>
  name
    .normalize("NFKD")
    .replace(/\W/g, "")
    .replace(/^[\d_]+/, "") || "unnamed";

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

const JAVASCRIPT: Syntax = {
  spelled: plain,
  derivativeOf: (name, coordinate) => `${name}_d${coordinate}`,
  symbol: (identifier) => identifier,
  jet: (local, entry) => `${local}[${entry}]`,
  number: String,
  list: (items) => `[${items.join(", ")}]`,
  times: " * ",
  power: (base, exponent) => `${base} ** ${exponent}`,
  call: (name, argument) => `Math.${name}(${argument})`,
};

/** Whole powers need no library, and so a model without angles links without one. */
const C: Syntax = {
  ...JAVASCRIPT,
  number: (value) => String(value).replace(/^-?\d+$/, "$&.0"),
  list: (items) => `{${items.join(", ")}}`,
  power: (base, exponent) =>
    /^\d+\.0$/.test(exponent) ? `bhforge_power(${base}, ${parseInt(exponent)})` : `pow(${base}, ${exponent})`,
  call: (name, argument) => `${name}(${argument})`,
};

/** Mathematica's own names begin with a capital. Of letters, Latin or Greek, it has taken only these. */
const BUILT_IN_LETTERS = new Set(["C", "D", "E", "I", "K", "N", "O", "Beta", "Gamma", "Pi", "Zeta"]);

/** What keeps any capital clear of Mathematica's own names. */
export const withArticle = (identifier: string): string => identifier.replace(/^[A-Z]/, "the$&");

const MATHEMATICA: Syntax = {
  spelled(name) {
    const [first, ...rest] = plain(name).split("_");
    // Any other index might make a word of it, as T_r would.
    const hasPlainIndex = rest.every((index) => /^(t|phi|\d+)$/.test(index));
    const isLetter = hasPlainIndex && (/^[A-Z]\d*$/.test(first) || greekLetter(first) !== first);
    const joined = first + rest.join("");
    return isLetter && !BUILT_IN_LETTERS.has(first) ? joined : withArticle(joined);
  },
  derivativeOf: (name, coordinate) => `${name}D${coordinate}`,
  symbol: (identifier) => identifier,
  jet: (local, entry) => `${local}[[${entry + 1}]]`,
  number: (value) =>
    String(value)
      .replace(/^(-?\d+)e/, "$1.e")
      .replace(/e\+?/, "*^"),
  list: (items) => `{${items.join(", ")}}`,
  times: "*",
  power: (base, exponent) => `${base}^${exponent}`,
  call: (name, argument) => `${capitalised(name)}[${argument}]`,
};

function latexSymbol(identifier: string): string {
  const word = (text: string): string => latexWord(text).replace(/^\\\w+$/, "$& ");
  const [stem, ...indices] = identifier.split("_").filter(Boolean);
  const letters = indices.flatMap((index) =>
    /^(t|x|theta|phi)+$/.test(index) ? index.match(/theta|phi|t|x/g) : index,
  );
  return word(stem) + (indices.length > 0 ? `_{${(letters as string[]).map(word).join("")}}` : "");
}

const LATEX: Syntax = {
  ...JAVASCRIPT,
  symbol: latexSymbol,
  jet: (_, entry, field, coordinate = "") =>
    (entry > 0 ? `\\partial_{${latexSymbol(coordinate)}}` : "") + latexSymbol(plain(field)),
  number: (value) => String(value).replace(/e\+?(-?\d+)/, "{\\times}10^{$1}"),
  list: (items) => items.map((item) => `$${item}$`).join(", "),
  times: "\\,\\allowbreak ",
  power: (base, exponent) =>
    `${base.includes("^") && !base.endsWith(")") ? `{${base}}` : base}^{${exponent}}`,
  call: (name, argument) => `\\${name}(${argument})`,
};

export const SYNTAXES: Record<Language, Syntax> = {
  javascript: JAVASCRIPT,
  python: { ...JAVASCRIPT, call: (name, argument) => `_call("${name}", ${argument})` },
  c: C,
  mathematica: MATHEMATICA,
  latex: LATEX,
};

/** Words of any of the languages, so that a function has one name in all of them. */
const RESERVED = `and arguments as asm assert async auto await bool break case catch char class const continue debugger def
  default del delete do double elif else enum eval except export exports extends extern False false finally float for from
  function global goto if implements import in inline instanceof int interface is lambda len let linux long main module NaN
  new None nonlocal not null or package pass private protected public raise register require restrict return reversed short
  signed sizeof static struct super switch then this throw True true try typedef typeof undefined union unix unsigned var
  void volatile while with yield abs cos exp gamma index log sin tan time y0 y1 j0 j1 Math RangeError ValueError
  s chebyshev scaled field series value`;

/** What <math.h> declares, and what Python's helpers call, that a physicist might also choose as a name. */
const LIBRARY = `acos asin atan cosh sinh tanh sqrt cbrt pow erf erfc ceil floor round trunc nan jn yn lgamma tgamma
  remainder hypot zip range isinstance`;

/** Gives each name an identifier of its own, in the order in which they are asked for. */
export function identifierMaker({ spelled }: Syntax): (name: string, isSpelled?: boolean) => string {
  const taken = new Set(`${RESERVED} ${LIBRARY}`.split(/\s+/));
  return (name, isSpelled) => {
    let identifier = (isSpelled ? name : spelled(name)).replace(/^bhforge_/i, "the$&");
    while (taken.has(identifier)) identifier += "Of";
    taken.add(identifier);
    return identifier;
  };
}
