import { printable, unknownName } from "../../../contract/input-error.js";
import { generator } from "../../hosts/theories/generator.js";
import { findTheory } from "../../hosts/theories/sources.js";
import { SPACETIMES } from "../../hosts/theories/theory.js";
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
  { spacetime, latex }: { spacetime?: string; latex?: boolean },
): Promise<void> {
  if (spacetime !== undefined && !SPACETIMES.includes(spacetime))
    throw unknownName("spacetime", spacetime, SPACETIMES);
  const { compile, describe } = await generator();
  const compilation = compile({ ...findTheory(name), spacetime });
  const comment = (text: string): string => (text ? `${latex ? "%" : "#"} ${printable(text)}\n` : "");
  const written = (pieces: string[]): string =>
    latex
      ? `\\begin{align*}\n&${lines(pieces, LINE_LENGTH.latex).join(" \\\\\n&\\quad ")}\n\\end{align*}\n`
      : `${lines(pieces, LINE_LENGTH.text).join("\n    ")}\n`;
  const sections = describe(compilation, latex ? "latex" : "text").map(
    ({ title, formulas }) =>
      `\n${comment(title)}${formulas.map(({ label, pieces }) => comment(label) + written(pieces)).join("")}`,
  );
  print(comment(compilation.header.description) + sections.join(""));
}
