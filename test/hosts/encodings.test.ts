import { expect, test } from "vitest";
import { load, loadTheory, save, solve } from "../../src/index.js";
import { folder } from "../support/command.js";

const CLEAN = `# Théorie
spacetime static
scalar psi
parameter alpha = 0.01
action R - nabla_{a}(psi) * nabla^{a}(psi)
  + 2 * alpha * (psi + psi^2) * GB
`;

const SAVED_AS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/^ +/gm, "\t"),
  "no last newline": (text) => text.trimEnd(),
};

const TYPED_AS = {
  ...SAVED_AS,
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "gaps in a continued statement": (text) => text.replace("\n  +", " # one\n\n# two\n  +"),
  "signs from a PDF": (text) =>
    text
      .replaceAll("nabla", "∇")
      .replaceAll("psi", "ψ")
      .replaceAll("alpha", "α")
      .replace("-", "−")
      .replace("^2", "²")
      .replace("*", "·")
      .replace("*", "×"),
  "Latin-1 signs": (text) => Buffer.from(text.replace("^2", "²").replaceAll("*", "·"), "latin1"),
  Fortran: (text) => text.replace("^2", "**2").replace("0.01", "1.0D-2"),
};

async function solved(content) {
  const name = "mes théories/à moi.eq";
  const theory = await loadTheory(folder({ [name]: content }).path(name));
  return { description: theory.description, ...solve(theory).outputs };
}

test.each(Object.keys(TYPED_AS))("a theory with %s gives what the clean one does", async (kind) => {
  expect(await solved(TYPED_AS[kind](CLEAN))).toEqual({ ...(await solved(CLEAN)), description: "Théorie" });
});

test.each(Object.keys(SAVED_AS))(
  "a solution that an editor has saved again with %s still loads",
  async (kind) => {
    const { path, read, write } = folder({ "theory.eq": CLEAN });
    const solution = solve(await loadTheory(path("theory.eq")));
    save(path("saved.json"), solution);
    const reordered = Object.fromEntries(Object.entries(JSON.parse(read("saved.json"))).reverse());
    // An editor leaves alone the escapes of what its encoding lacks.
    const escaped = (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
    write(
      "saved.json",
      SAVED_AS[kind](`${JSON.stringify(reordered, null, 2).replace(/[\u0100-\uffff]/g, escaped)}\n`),
    );
    expect((await load(path("saved.json"))).evaluate("psi", 0.3)).toBe(solution.evaluate("psi", 0.3));
  },
);
