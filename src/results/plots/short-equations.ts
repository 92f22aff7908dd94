/** A theory's derived equations in LaTeX, cut to what a page can hold. */
import type { Host, TheoryText } from "../../core/theory.js";

type Section = ReturnType<Awaited<ReturnType<Host["generator"]>>["describe"]>[number];

/** A longer equation is cut to its first few terms: nobody reads it, and a browser is slow to set it. */
const MOST_TERMS = 60;

function shortened({ label, pieces }: Section["formulas"][number]): Section["formulas"][number] {
  const isShort = pieces.length <= MOST_TERMS;
  const shown = isShort
    ? pieces
    : [...pieces.slice(0, MOST_TERMS / 4), "+ \\cdots", pieces[pieces.length - 1]];
  return {
    label: isShort ? label : `${label}: ${pieces.length - 1} terms, which bhforge show prints in full`,
    // Each piece is set by itself, so that lines can break between them; the braces keep a sign spaced as one between terms.
    pieces: shown.map((piece, i) => (i > 0 ? `{}${piece}` : piece)),
  };
}

export async function shortEquations(
  host: Host,
  text: TheoryText,
): Promise<{ description: string; sections: Section[] }> {
  const { description, kernel } = await host.restore(text);
  const { compile, describe, describeGiven } = await host.generator();
  const job = host.job(text);
  const sections = (kernel.given ? describeGiven(job, "latex") : describe(compile(job), "latex")).map(
    ({ title, formulas }) => ({
      title,
      formulas: formulas.map(shortened),
    }),
  );
  return { description, sections };
}
