/** Self-contained HTML pages. The template escapes all text; only what Vega and Temml have drawn goes in as markup. */
import { fill } from "../../../contract/template.js";
import type { Host } from "../../core/theory.js";
import type { Table as AnyTable } from "../../studies/description/description.js";

export type Table = Required<AnyTable>;

export interface PageSection {
  title: string;
  text?: string;
  svgs?: string[];
  remarks?: string[];
  /** To files beside the page. */
  links?: string[];
  tables?: AnyTable[];
  formulas?: { label: string; mathml: string }[];
  source?: string;
}

/** A table with more rows than the first is folded away, and a page shows no more than the second. */
const ROWS = { unfolded: 25, most: 500 };

const shown = ({ caption = "", header, rows }: AnyTable): object => ({
  caption: rows.length > ROWS.most ? `${caption} (the first ${ROWS.most} of ${rows.length} rows)` : caption,
  header,
  rows: rows.slice(0, ROWS.most),
  isFolded: rows.length > ROWS.unfolded,
});

/** Temml's rules, and the small font without which primes come out tiny and too high. */
async function mathematicsStyle(host: Host): Promise<string> {
  const [rules, font] = await Promise.all(
    ["Temml-Local.css", "Temml.woff2"].map((file) => host.asset(`temml/dist/${file}`)),
  );
  return new TextDecoder()
    .decode(rules)
    .replace("url('Temml.woff2')", `url(data:font/woff2;base64,${btoa(String.fromCharCode(...font))})`);
}

export async function pageOf(
  host: Host,
  title: string,
  introduction: string,
  sections: PageSection[],
): Promise<string> {
  const style = sections.some(({ formulas }) => formulas) ? await mathematicsStyle(host) : "";
  const filled = sections.map((section) => ({ ...section, tables: section.tables?.map(shown) }));
  return fill(host.template("page"), { title, introduction, sections: filled, style }, { isHtml: true });
}
