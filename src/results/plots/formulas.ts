/** A theory's derived equations as MathML. */
import temml from "temml";
import type { Host } from "../../core/host.js";
import type { TheoryText } from "../../core/theory.js";
import type { PageSection } from "./page.js";

/** A longer equation is cut to its first few terms: nobody reads it, and a browser is slow to set it. */
const MOST_TERMS = 60;

export async function derivedEquations(host: Host, text: TheoryText): Promise<{ description: string; sections: PageSection[] }> {
  const { compile, describe } = await host.generator();
  const compilation = compile(host.job(text));
  const sections = describe(compilation, "latex").map(({ title, formulas }) => ({
    title,
    formulas: formulas.map(({ label, pieces }) => {
      const shown =
        pieces.length > MOST_TERMS
          ? [...pieces.slice(0, MOST_TERMS / 4), "+ \\cdots", pieces[pieces.length - 1]]
          : pieces;
      return {
        label:
          shown === pieces
            ? label
            : `${label}: ${pieces.length - 1} terms, which bhforge show prints in full`,
        // One element for each term lets the browser break lines between them.
        mathml: shown
          .map((piece, i) =>
            temml.renderToString(i > 0 ? `{}${piece}` : piece, { throwOnError: false, wrap: "none" }),
          )
          .join(" "),
      };
    }),
  }));
  return { description: compilation.header.description, sections };
}
