/** The HTML report of saved results: their figure, their numbers, and the equations that they solve. */
import type { Host, TheoryText } from "../../core/theory.js";
import { studyOf } from "../../studies/description/all.js";
import type { Found } from "../../studies/description/description.js";
import { viewOf } from "../findings.js";
import type { Result } from "../saved/table.js";
import type { Plotted } from "./compose.js";
import { pageOf, type PageSection, type Table } from "./page.js";
import { withoutMarks } from "./rich-text.js";
import { shortEquations } from "./short-equations.js";
import { tablesOf } from "./tables.js";
import { theoryTextOf } from "./theory-text.js";

export async function theorySections(
  host: Host,
  text: TheoryText,
): Promise<{ description: string; sections: PageSection[] }> {
  const { default: temml } = await import("temml");
  const { description, sections: equations } = await shortEquations(host, text);
  const sections = equations.map(({ title, formulas }) => ({
    title,
    formulas: formulas.map(({ label, pieces }) => ({
      label,
      mathml: pieces
        .map((piece) => temml.renderToString(piece, { throwOnError: false, wrap: "none" }))
        .join(" "),
    })),
  }));
  const sources = [
    { title: "The theory's file", source: text.source },
    ...text.uses.map(({ use, source }) => ({ title: `use ${use}`, source })),
  ];
  return { description, sections: [...sections, ...sources] };
}

/** Those of a study that describes its findings are the ones that the command prints. */
export async function tablesFor(host: Host, result: Result): Promise<Table[]> {
  const [study, theory] = [studyOf(result.kind), await host.restore(theoryTextOf(result))];
  if (!study?.findings) return tablesOf(result, theory.kernel);
  const { tables, remarks, verdict } = await viewOf(study, result, theory);
  const caption = [...remarks, ...(verdict ? [verdict.text] : [])].join(". ");
  return [
    ...(tables.length > 0 ? tables : [{ rows: [] }]).map((table, i) => ({
      header: [],
      caption: i === 0 ? caption : "",
      ...table,
    })),
    ...tablesOf((result as Found).solution, theory.kernel),
  ];
}

export async function reportOn(host: Host, plotted: Plotted[], title: string, svg: string): Promise<string> {
  const results = plotted.flatMap(({ name, data }) => (data.kind === "table" ? [] : { name, data }));
  const texts = new Map(results.map(({ data }) => [JSON.stringify(theoryTextOf(data)), theoryTextOf(data)]));
  const theories = await Promise.all([...texts.values()].map((text) => theorySections(host, text)));
  const introduction = theories.map(({ description }) => description).join(" ");
  const numbers = await Promise.all(
    results.map(async ({ name, data }) => ({
      title: results.length > 1 ? `Results of ${name}` : "Results",
      tables: await tablesFor(host, data),
    })),
  );
  return pageOf(
    host,
    withoutMarks(title) || plotted.map(({ name }) => name).join(", "),
    results.length > 0
      ? introduction
      : "A CSV file holds no equations; save the sweep as JSON for a full report.",
    [{ title: "Figure", svgs: [svg] }, ...numbers, ...theories.flatMap(({ sections }) => sections)],
  );
}
