/** Self-contained HTML pages. The template escapes all text; only what Vega and Temml have drawn goes in as markup. */
import { fill } from "../../../contract/template.js";
import type { Host } from "../../core/host.js";

export interface Table {
  caption: string;
  header: string[];
  rows: string[][];
}

export interface PageSection {
  title: string;
  text?: string;
  svg?: string;
  link?: string;
  tables?: Table[];
  formulas?: { label: string; mathml: string }[];
  source?: string;
}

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
  return fill(host.template("page"), { title, introduction, sections, style }, { isHtml: true });
}
