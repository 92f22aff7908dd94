/** Splits LaTeX, or text copied from a PDF, into what bears on its meaning. */
import { greekLetter, plainName } from "../../contract/greek.js";
import { InputError, printable, type Span } from "../../contract/input-error.js";
import { FUNCTION_NAMES } from "../algebra/functions.js";
import { NAMED_SYMBOLS, OPERATORS } from "../syntax/spellings.js";

export interface Token {
  /** A `word` is upright, and so never an index. A `break` may end a formula. */
  kind: "name" | "word" | "number" | "mark" | "break" | "end";
  text: string;
  /** It follows a space that somebody chose to type. */
  isSpaced: boolean;
  span: Span;
}

export const FUNCTIONS: readonly string[] = [...FUNCTION_NAMES, "sqrt"];
export const RECIPROCALS: Record<string, string> = {
  cot: "tan",
  sec: "cos",
  csc: "sin",
  coth: "tanh",
  sech: "cosh",
};
export const DERIVATIVES = ["nabla", "partial", "box"];

/** Commands that stand for a mark, or for a name other than their own. */
const SYNONYMS = new Map(
  Object.entries({
    "*": "cdot times ast star dagger",
    "=": "equiv coloneqq",
    "(": "lbrack lbrace {",
    ")": "rbrack rbrace }",
    "|": "vert lvert rvert mid",
    "'": "prime",
    "\\frac": "frac dfrac tfrac cfrac nicefrac",
    "\\over": "over",
    "\\int": "int",
    box: "Box square dalembert",
    log: "ln",
    d: "dd diff ud rmd",
    e: "ee rme",
    ell: "ell",
    hbar: "hbar",
    infinity: "infty",
  }).flatMap(([meaning, commands]) => commands.split(" ").map((command) => [command, meaning])),
);

const LAYOUT =
  /(?:\s|[~&\u200b-\u200d\u2060]|%.*|\\(?:[,;:! ]|(?:left|right)\s*\.|(?:label|tag|hspace|vspace|phantom)\*?\{[^}]*\}|(?:left|right|[bB]igg?[lrm]?|nonumber|notag|displaystyle|textstyle|limits|q?quad)(?![a-zA-Z]))|\\\\(?:\[[\d.]+\w\w\])?|\\(?:begin|end)\{(?:split|aligned|gathered)\})+/y;
const DELIMITER = /\$\$?|\\[[\]()]|\\(?:begin|end)\{[a-z]+\*?\}/y;
const FONT =
  /\\(math[a-z]+|text[a-z]*|operatorname|mbox|bm|boldsymbol|(?:wide)?(?:tilde|hat)|bar|overline)(?![a-z])\s*(?:\{([^{}]*)\}|(\\[a-zA-Z]+|[a-zA-Z]))|\{\s*\\(rm|cal|bf|it)(?![a-z])([^{}]*)\}|\\(cal|rm)\s+([a-zA-Z]+)/y;
const DUAL =
  /(?:(?:\{\s*\}|\\[, ])\s*\^\s*(?:\*|\\ast|\\star|\{\s*(?:\*|\\ast|\\star)\s*\})|\{\^(?:\*|\\ast|\\star)\}|\\star)(?:\s|\\!)*([FR])/y;
const HYPERGEOMETRIC = /(?:\{\s*\}|\\,)?\s*_\{?2\}?\s*F_(?:1|\{1\})|₂F₁/y;
const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eEdD][-+]?\d+)?/y;
const PROSE = /^(where|with|and|for|here)$/i;

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

export const isGreek = (name: string): boolean => greekLetter(name) !== name;

/** The name that bhforge gives to a function, in any of the spellings of LaTeX and Mathematica. */
function functionCalled(word: string): string | undefined {
  const name = word.toLowerCase().replace(/^arc/, "a").replace(/^ln$/, "log");
  return FUNCTIONS.includes(name) || Object.hasOwn(RECIPROCALS, name) ? name : undefined;
}

/** `isName` tells a name of several letters from a product of letters. */
export function tokensOf({ source, start, end }: Span, isName: (word: string) => boolean): Token[] {
  const text = source.text.slice(0, end);
  const tokens: Token[] = [];
  let [at, isSpaced] = [start, false];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  const here = (typed: string): Span => ({ source, start: at, end: at + typed.length });

  function command(name: string, typed: string): [Token["kind"], string] {
    const meaning = SYNONYMS.get(name) ?? functionCalled(name) ?? name;
    if (!/^[a-z]/i.test(meaning) && SYNONYMS.has(name)) return ["mark", meaning];
    if (
      SYNONYMS.has(name) ||
      functionCalled(name) ||
      DERIVATIVES.includes(name) ||
      isGreek(name.replace(/^var/, ""))
    )
      return ["name", meaning];
    const hint = ["pm", "mp"].includes(name)
      ? "Choose one of its two signs."
      : "If it is a macro of the paper's, put what it stands for in its place.";
    throw new InputError(`bhforge can't read ${printable(typed)}`, hint, here(typed));
  }

  function styled(font: string, content: string, typed: string): [Token["kind"], string][] {
    const inner = content.replace(/\\[,;: ]|[\s~,.-]/g, "");
    if (PROSE.test(inner)) return [["mark", ","]];
    if (inner === "") return [];
    if (!/^\\?[\p{L}\d]+$/u.test(inner))
      throw new InputError(
        `bhforge can't read ${printable(typed)}`,
        "Put one name in the braces.",
        here(typed),
      );
    const name = inner.startsWith("\\") ? command(inner.slice(1), typed)[1] : plainName(inner);
    const accent = /tilde|hat|bar/.exec(font.replace("overline", "bar"))?.[0];
    if (accent || /cal|scr/.test(font)) return [["name", accent ? name + accent : `cal${name}`]];
    return [[/rm|text|name|mbox/.test(font) ? "word" : "name", functionCalled(name) ?? name]];
  }

  /** The next stretch of text, and what it means. */
  function next(): [string, [Token["kind"], string][]] {
    let found;
    if ((found = take(HYPERGEOMETRIC))) return [found[0], [["name", "hypergeometric"]]];
    if ((found = take(LAYOUT))) return [found[0], /\n|\\\\|quad/.test(found[0]) ? [["break", ""]] : []];
    if ((found = take(DELIMITER))) return [found[0], [["mark", ","]]];

    if ((found = take(DUAL))) return [found[0], [["name", `${found[1]}tilde`]]];
    if ((found = take(FONT))) {
      const [font, content] = found.slice(1).filter((group) => group !== undefined);
      return [found[0], styled(font, content, found[0])];
    }
    if ((found = take(/\\([a-zA-Z]+|[^])?/y))) return [found[0], [command(found[1] ?? "", found[0])]];
    if ((found = take(/(\d)!/y))) return [found[0], [["number", String(factorial(Number(found[1])))]]];
    if ((found = take(NUMBER))) return [found[0], [["number", found[0].replace(/d/i, "e")]]];
    if ((found = take(/\*\*|:=|≡/y))) return [found[0], [["mark", found[0] === "**" ? "^" : "="]]];
    if ((found = take(/[⁻⁺]?[⁰¹²³⁴-⁹]+|[₀-₉]+/y))) {
      const [, sign, digits] = /^(\D?)(.*)/.exec(found[0].normalize("NFKC")) as string[];
      const marks = [/[₀-₉]/.test(found[0]) ? "_" : "^", "{", ...(sign === "−" ? ["-"] : [])];
      return [
        found[0],
        [...marks.map((mark): ["mark", string] => ["mark", mark]), ["number", digits], ["mark", "}"]],
      ];
    }
    if ((found = take(/[a-zA-Z][a-zA-Z\d]*/y))) {
      const [word] = found;
      if (PROSE.test(word)) return [word, [["mark", ","]]];
      const isWhole =
        functionCalled(word) || isGreek(word) || [...DERIVATIVES, "GB"].includes(word) || isName(word);
      return isWhole ? [word, [["name", functionCalled(word) ?? word]]] : [word[0], [["name", word[0]]]];
    }
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    const normal = character.normalize("NFKC");
    const [above, below] = normal.split("⁄");
    if (above && below)
      return [
        character,
        [
          ["mark", "("],
          ["number", above],
          ["mark", "/"],
          ["number", below],
          ["mark", ")"],
        ],
      ];
    if (/[𝒜-𝒵ℒℛℱ]/u.test(character)) return [character, [["name", `cal${normal}`]]];
    const name =
      character === "ℓ"
        ? "ell"
        : (NAMED_SYMBOLS.get(normal) ?? (/^\p{L}$/u.test(normal) && plainName(normal)));
    if (name) return [character, [["name", name]]];
    const mark =
      OPERATORS.get(character) ?? OPERATORS.get(normal) ?? (/[|;.]/.test(normal) ? normal : undefined);
    if (character === "∫") return [character, [["mark", "\\int"]]];
    if (mark) return [character, [...mark].map((one) => ["mark", one.replace("[", "(").replace("]", ")")])];
    throw new InputError(
      `bhforge can't read ${printable(character)}`,
      "Paste only equations, and write out what it stands for.",
      here(character),
    );
  }

  while (at < end) {
    const [typed, meanings] = next();
    for (const [kind, meaning] of meanings) tokens.push({ kind, text: meaning, isSpaced, span: here(typed) });
    // The space that ends a command's name is no choice.
    const endsCommand = /^ $/.test(typed) && /\\[a-zA-Z]+$/.test(text.slice(Math.max(start, at - 12), at));
    isSpaced =
      meanings.every(([kind]) => kind === "break") && !endsCommand && !/^\\(left|[bB]ig)\w*$/.test(typed);
    at += typed.length;
  }
  return tokens;
}
