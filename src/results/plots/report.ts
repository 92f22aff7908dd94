/** The HTML report of saved results: their figure, their numbers, and the equations that they solve. */
import temml from "temml";
import type { Host } from "../../core/host.js";
import type { TheoryText } from "../../core/theory.js";
import type { Result } from "../saved/table.js";
import type { Plotted } from "./compose.js";
import { pageOf, type PageSection } from "./page.js";
import { withoutMarks } from "./rich-text.js";
import { shortEquations } from "./short-equations.js";
import { tablesOf } from "./tables.js";

function theoryTextOf(result: Result): TheoryText {
  const { theory } = "solution" in result ? (result.solution as Result) : result;
  return "text" in theory ? theory.text : theory;
}

async function theorySections(
  host: Host,
  text: TheoryText,
): Promise<{ description: string; sections: PageSection[] }> {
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

export async function reportOn(host: Host, plotted: Plotted[], title: string, svg: string): Promise<string> {
  const results = plotted.flatMap(({ name, data }) => (data.kind === "table" ? [] : { name, data }));
  const texts = new Map(results.map(({ data }) => [JSON.stringify(theoryTextOf(data)), theoryTextOf(data)]));
  const theories = await Promise.all([...texts.values()].map((text) => theorySections(host, text)));
  const introduction = theories.map(({ description }) => description).join(" ");
  const numbers = await Promise.all(
    results.map(async ({ name, data }) => ({
      title: results.length > 1 ? `Results of ${name}` : "Results",
      tables: tablesOf(data, (await host.restore(theoryTextOf(data))).kernel),
    })),
  );
  return pageOf(
    host,
    withoutMarks(title) || plotted.map(({ name }) => name).join(", "),
    results.length > 0
      ? introduction
      : "A CSV file holds no equations; save the sweep as JSON for a full report.",
    [{ title: "Figure", svg }, ...numbers, ...theories.flatMap(({ sections }) => sections)],
  );
}
