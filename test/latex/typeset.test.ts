import temml from "temml";
import { expect, test } from "vitest";
import { fromLatex, typeset } from "../../codegen/index.js";
import { catalogueIn, originInCatalogue } from "../../src/hosts/portable/origin.js";
import { filesFromTable } from "../../src/hosts/portable/platform.js";
import { parseTheory, solve } from "../../src/index.js";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/command.js";

const paths = readdirSync(join(ROOT, "equations"), { recursive: true }).filter((path) =>
  path.endsWith(".eq"),
);
const files = filesFromTable(
  Object.fromEntries(
    paths.map((path) => [`equations/${path}`, readFileSync(join(ROOT, "equations", path), "utf8")]),
  ),
);
const latexOf = (source) =>
  typeset(originInCatalogue(files, "theory", source)).map((pieces) => pieces.join(" "));

test("every theory of the catalogue is typeset", () => {
  for (const name of catalogueIn(files)) {
    const formulas = latexOf(`use ${name}`);
    expect(formulas.length, name).toBeGreaterThan(0);
    for (const formula of formulas)
      expect(temml.renderToString(formula, { throwOnError: true })).toContain("<math");
  }
});

test.each(["edgb", "horndeski-scalar", "scalarized-gb"])(
  "%s, typeset and read again, has the same mass",
  async (name) => {
    const theory = await parseTheory(`use ${name}`);
    const again = await parseTheory(
      fromLatex(
        latexOf(`use ${name}`)
          .join(",")
          .replaceAll(/\{\}(?![_^])/g, ""),
      ).source,
    );
    const set = { ...theory.parameters, alpha: 0.01 };
    expect(solve(again, { set }).outputs.mass).toBeCloseTo(solve(theory, { set }).outputs.mass, 8);
  },
);

test("signs, brackets and numbers side by side keep their meaning", () => {
  const [formula] = latexOf(
    "line element -(1 - 2 * 3 / r) * dt^2 - -a * dr^2 / (b * c) + (a * b)^2 * (a - (b - c)) * dOmega^2",
  );
  expect(formula.replace(/\{\}|\\left|\\right|\\,|\s/g, "")).toBe(
    String.raw`ds^2=-(1-\frac{2\cdot3}{r}){dt}^{2}--\frac{a}{bc}{dr}^{2}+{(ab)}^{2}(a-(b-c)){d\Omega}^{2}`,
  );
});
