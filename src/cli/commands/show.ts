import { printable } from "../../../contract/input-error.js";
import { host } from "../../hosts/node/host.js";
import { findTheory } from "../../hosts/theories/sources.js";
import { print } from "../terminal.js";

const TEXT_COLUMNS = 100;
/** In points: the text of LaTeX's `article` less an indent, and on the wide side a glyph, one in a script, and a sign. */
const [PAGE_WIDTH, GLYPH, SCRIPT_GLYPH, SIGN] = [330, 5.8, 4.5, 12.5];

const glyphsIn = (latex: string): number =>
  latex
    .replace(/\\(left|right|mathrm|frac)\b|\\(?=exp|log|sin|cos|tan)/g, "")
    .replace(/\\[a-z]+/gi, "x")
    .replace(/[{}_^ ]/g, "").length;

function typesetWidth(latex: string): number {
  const inScripts = glyphsIn(latex.match(/[_^]\{[^{}]*\}/g)?.join("") ?? "");
  const signs = latex.match(/[-+=] /g)?.length ?? 0;
  return GLYPH * (glyphsIn(latex) - inScripts - signs) + SCRIPT_GLYPH * inScripts + SIGN * signs;
}

const fitsScreen = (line: string): boolean => line.length <= TEXT_COLUMNS;
const fitsPage = (line: string): boolean => typesetWidth(line) <= PAGE_WIDTH;

function lines(pieces: string[], fits: (line: string) => boolean): string[] {
  const filled = [pieces[0]];
  for (const piece of pieces.slice(1)) {
    const longer = `${filled[filled.length - 1]} ${piece}`;
    if (!fits(longer) && /^[-+=] /.test(piece)) filled.push(piece);
    else filled[filled.length - 1] = longer;
  }
  return filled;
}

export async function run(
  name: string,
  { spacetime, latex, linearised }: { spacetime?: string; latex?: boolean; linearised?: boolean },
): Promise<void> {
  const { compile, describe, describeGiven, describePerturbations, givesMetric, outline } =
    await host.generator();
  const job = { ...findTheory(name), spacetime };
  const format = latex ? "latex" : "text";
  // It also refuses a theory that is at fault in itself, with the message that fits.
  const compilation = givesMetric(job) && !linearised ? undefined : compile(job);
  const described = compilation
    ? linearised
      ? describePerturbations(job, format)
      : describe(compilation, format)
    : describeGiven(job, format);
  const comment = (text: string): string => (text ? `${latex ? "%" : "#"} ${printable(text)}\n` : "");
  const written = (pieces: string[]): string =>
    latex
      ? `\\begin{align*}\n&${lines(pieces, fitsPage).join(" \\\\\n&\\quad ")}\n\\end{align*}\n`
      : `${lines(pieces, fitsScreen).join("\n    ")}\n`;
  const sections = described.map(
    ({ title, formulas }) =>
      `\n${comment(title)}${formulas.map(({ label, pieces }) => comment(label) + written(pieces)).join("")}`,
  );
  const body = sections.join("");
  print(comment(outline(job).description) + (latex ? `{\\allowdisplaybreaks\n${body}}\n` : body));
}
