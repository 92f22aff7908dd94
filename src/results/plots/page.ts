/** Self-contained HTML pages. The template escapes all text; only what Vega and Temml have drawn goes in as markup. */
import Handlebars from "handlebars";
import { template } from "../../hosts/theories/generator.js";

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

export const pageOf = (title: string, introduction: string, sections: PageSection[]): string =>
  Handlebars.compile(template("page"))({ title, introduction, sections });
