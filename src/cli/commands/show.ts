import { printable } from "../../../contract/input-error.js";
import { host } from "../../hosts/node/host.js";
import { findTheory } from "../../hosts/theories/sources.js";
import { print } from "../terminal.js";

const LINE_LENGTH = { text: 100, latex: 240 };

function lines(pieces: string[], length: number): string[] {
  const filled = [pieces[0]];
  for (const piece of pieces.slice(1)) {
    const last = filled[filled.length - 1];
    if (last.length + piece.length > length && /^[-+] /.test(piece)) filled.push(piece);
    else filled[filled.length - 1] = `${last} ${piece}`;
  }
  return filled;
}

export async function run(
  name: string,
  { spacetime, latex, linearised }: { spacetime?: string; latex?: boolean; linearised?: boolean },
): Promise<void> {
  const { compile, describe, describePerturbations } = await host.generator();
  const job = { ...findTheory(name), spacetime };
  const format = latex ? "latex" : "text";
  // It also refuses a theory that is at fault in itself, with the message that fits.
  const compilation = compile(job);
  const described = linearised ? describePerturbations(job, format) : describe(compilation, format);
  const comment = (text: string): string => (text ? `${latex ? "%" : "#"} ${printable(text)}\n` : "");
  const written = (pieces: string[]): string =>
    latex
      ? `\\begin{align*}\n&${lines(pieces, LINE_LENGTH.latex).join(" \\\\\n&\\quad ")}\n\\end{align*}\n`
      : `${lines(pieces, LINE_LENGTH.text).join("\n    ")}\n`;
  const sections = described.map(
    ({ title, formulas }) =>
      `\n${comment(title)}${formulas.map(({ label, pieces }) => comment(label) + written(pieces)).join("")}`,
  );
  print(comment(compilation.header.description) + sections.join(""));
}
