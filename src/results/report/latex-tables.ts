/** Tables for LaTeX's `article`, with no package. One that is wider or longer than a page is cut into parts. */
import { plainName } from "../../../contract/greek.js";
import { latexWord } from "../../../contract/latex.js";
import type { Table } from "../../studies/description/description.js";

/** At the size of footnotes: the letters in a line, with those that a gap between columns takes, and the rows on a page. */
const PAGE = { letters: 74, gap: 3, rows: 44, longestCell: 40 };

const SYMBOLS: Record<string, string> = {
  "\\": "\\backslash",
  "^": "\\hat{\\ }",
  "~": "\\sim",
  "<": "<",
  ">": ">",
  "|": "|",
  "{": "\\{",
  "}": "\\}",
  "[": "[",
  "*": "*",
  "−": "-",
  "±": "\\pm",
  "×": "\\times",
  "≤": "\\le",
  "≥": "\\ge",
  "≈": "\\approx",
  "∞": "\\infty",
  "∂": "\\partial",
  ℓ: "\\ell",
  "°": "^\\circ",
  µ: "\\mu",
  "…": "\\ldots",
  "′": "'",
  "√": "\\surd",
  "☉": "\\odot",
  "→": "\\to",
};

/** Users' text stays text. A letter that plain LaTeX lacks loses its accent, or else is named by its number. */
function escaped(text: string): string {
  return text.replace(/[⁰¹²³⁴-⁹⁻]+|[^a-zA-Z\d .,:;!?'()/=+@\]-]/gu, (letter) => {
    if (/[#$%&_]/.test(letter)) return `\\${letter}`;
    if (Object.hasOwn(SYMBOLS, letter)) return `$${SYMBOLS[letter]}$`;
    if (/[⁰¹²³⁴-⁹⁻]/.test(letter)) return `$^{${letter.normalize("NFKC").replace("−", "-")}}$`;
    if (/[Α-Ωα-ω]/.test(letter)) return `$${latexWord(plainName(letter))}$`;
    if (/[\s"`]/.test(letter)) return /\s/.test(letter) ? " " : "'";
    return (
      /^[a-z]/i.exec(letter.normalize("NFKD"))?.[0] ??
      `(U+${letter.codePointAt(0)?.toString(16).toUpperCase()})`
    );
  });
}

function cellOf(text: string): string {
  const [, digits, power] = /^([-+−]?[\d.]+)(?:e\+?(-?\d+))?$/.exec(text.trim()) ?? [];
  if (digits === undefined) return escaped(text.trim());
  return `$${digits.replace("−", "-")}${power === undefined ? "" : `{\\times}10^{${power}}`}$`;
}

/** Each group of columns begins with the first. */
function columnGroups(widths: number[]): number[][] {
  const groups = [[0]];
  for (let column = 1; column < widths.length; column++) {
    const last = groups[groups.length - 1];
    const width = [...last, column].reduce(
      (total, i) => total + Math.min(widths[i], PAGE.longestCell) + PAGE.gap,
      0,
    );
    if (width > PAGE.letters && last.length > 1) groups.push([0, column]);
    else last.push(column);
  }
  return groups;
}

function partsOf({ caption = "", header, rows }: Table): string[] {
  const all = header?.length ? [header, ...rows] : rows;
  const widths = Array.from({ length: Math.max(...all.map(({ length }) => length)) }, (_, i) =>
    Math.max(...all.map((row) => (row[i]?.trim().length ?? 0) + (/\de/.test(row[i]) ? 2 : 0))),
  );
  const pages = Array.from({ length: Math.ceil(rows.length / PAGE.rows) }, (_, i) =>
    rows.slice(i * PAGE.rows, (i + 1) * PAGE.rows),
  );
  const parts = columnGroups(widths).flatMap((group) => pages.map((page) => ({ group, page })));
  return parts.map(({ group, page }, k) => {
    const line = (row: string[]): string => `${group.map((i) => cellOf(row[i] ?? "")).join(" & ")} \\\\`;
    return [
      "\\begin{table}[htbp]\\centering\\footnotesize",
      `\\caption{${escaped(caption)}${k > 0 ? ", continued" : ""}}`,
      `\\begin{tabular}{${group.map((i) => (widths[i] > PAGE.longestCell ? "p{0.45\\linewidth}" : "l")).join("")}}\\hline`,
      ...(header?.length ? [`${line(header)} \\hline`] : []),
      ...page.map(line),
      "\\hline\\end{tabular}",
      "\\end{table}\n",
    ].join("\n");
  });
}

/** LaTeX holds back only so many tables, so the page is cleared after this many. */
export const TABLES_AT_ONCE = 12;

export const latexTables = (tables: Table[]): string =>
  tables
    .filter(({ rows }) => rows.length > 0)
    .flatMap(partsOf)
    .map((part, i) => ((i + 1) % TABLES_AT_ONCE === 0 ? `${part}\\clearpage\n` : part))
    .join("\n");
