/** A fit as code or as tables, through the templates. */
import { unknownName } from "../../../contract/input-error.js";
import { brief } from "../../core/no-solution.js";
import { template } from "../../hosts/theories/generator.js";
import type { Fit } from "../../studies/fits/fit.js";

export const LANGUAGES = ["javascript", "python", "c", "mathematica", "latex"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Words of any of the languages, and names that the templates use themselves. */
const RESERVED = new Set(
  `and arguments as asm assert async auto await bool break case catch char class const continue debugger def default del delete
  do double elif else enum eval except export exports extends extern False false finally float for from function global goto if
  implements import in inline instanceof int interface is lambda len let linux long main module NaN new None nonlocal not null or
  package pass private protected public raise register require restrict return reversed short signed sizeof static struct super
  switch then this throw True true try typedef typeof undefined union unix unsigned var void volatile while with yield
  abs cos exp gamma index log sin tan time y0 y1 j0 j1 Math RangeError ValueError
  x s f m rhoH chebyshev scaled field series value`.split(/\s+/),
);

/** Safe names for all languages. Capitals are avoided in Mathematica's alone, where they may be built in. */
function identifierMaker(language: Language): (name: string) => string {
  const taken = new Set(RESERVED);
  return (name) => {
    const plain =
      name
        .normalize("NFKD")
        .replace(language === "mathematica" ? /[^A-Za-z0-9]/g : /\W/g, "")
        .replace(/^[\d_]+/, "") || "unnamed";
    let identifier = language === "mathematica" && /^[A-Z]/.test(plain) ? `the${plain}` : plain;
    while (taken.has(identifier)) identifier += "Of";
    taken.add(identifier);
    return identifier;
  };
}

/** Nothing is left that could end a comment or mean something to LaTeX. */
const harmless = (text: string): string => text.replace(/[^A-Za-z0-9 .,=+-]/g, "-").slice(0, 300);

function literal(value: number, language: Language): string {
  if (language === "mathematica") return value.toExponential(16).replace(/e\+?/, "*^");
  return value.toExponential();
}

const TABLE_COLUMNS = 4;

/** Wide tables are cut into pieces that fit a page. */
function latexTables(
  coefficients: number[][],
): { columns: number[]; rows: { i: number; cells: string[] }[] }[] {
  const width = coefficients[0].length;
  return Array.from({ length: Math.ceil(width / TABLE_COLUMNS) }, (_, piece) => {
    const columns = [...coefficients[0].keys()].slice(piece * TABLE_COLUMNS, (piece + 1) * TABLE_COLUMNS);
    const cell = (value = 0): string => value.toExponential(13).replace(/e\+?(-?\d+)/, "\\times10^{$1}");
    return { columns, rows: coefficients.map((row, i) => ({ i, cells: columns.map((j) => cell(row[j])) })) };
  });
}

/** Source code with f(x, α), m(x, α), each matter field, rhoH(α) and each output; or LaTeX tables of the coefficients. */
export async function exportFit(fit: Fit, language: Language, { isCommonJs = false } = {}): Promise<string> {
  if (!LANGUAGES.includes(language)) throw unknownName("language", language, LANGUAGES);
  const identifierFor = identifierMaker(language);
  const list = (values: number[]): string => values.map((value) => literal(value, language)).join(", ");
  const series = (values: number[]): object => ({ list: list(values), length: values.length });
  const parameter = identifierFor(fit.parameter);
  const fields = fit.fields.map(({ name, role, atInfinity, coefficients }, index) => ({
    index,
    name: role === "metric" ? harmless(name) : identifierFor(name),
    label: harmless(name),
    isMatter: role !== "metric",
    isVector: role === "vector",
    atInfinity: series(atInfinity),
    rows: coefficients.map(list),
    width: coefficients[0].length,
    tables: latexTables(coefficients),
  }));
  const numbers = [
    { name: "rhoH", label: "rhoH", ...series(fit.constants[0].map((c) => c / 4)) },
    ...Object.entries(fit.outputs).map(([name, values]) => ({
      name: identifierFor(name),
      label: harmless(name),
      ...series(values),
    })),
  ].map((entry, index) => ({ ...entry, index }));
  const others = Object.entries(fit.parameters).filter(([name]) => name !== fit.parameter);
  const { default: Handlebars } = await import("handlebars");
  return Handlebars.compile(template(`fit.${language}`), { noEscape: true })({
    title: harmless(
      `${fit.theory.name}, with ${others.map(([name, value]) => `${name} = ${value}`).join(", ")}`,
    ),
    error: brief(fit.error, 2),
    parameter,
    from: literal(fit.from, language),
    to: literal(fit.to, language),
    range: `${fit.from} to ${fit.to}`,
    fields,
    numbers,
    exported: isCommonJs ? "" : "export ",
    exports:
      isCommonJs &&
      ["f", "m", ...[...fields.filter(({ isMatter }) => isMatter), ...numbers].map(({ name }) => name)].join(
        ", ",
      ),
  });
}
