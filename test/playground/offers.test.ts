import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branch, loadTheory } from "../../src/index.js";
import { offersFor, optionsOf } from "../../src/playground/workers/offers.js";
import { forThePage } from "../../src/playground/workers/wording.js";
import { ROOT } from "../support/command.js";

const offered = async (name) => (await offersFor(await loadTheory(name))).map((offer) => offer.name);

test("a study that would refuse is not offered", async () => {
  expect(await offered("toy")).toEqual(["solve", "equations"]);
  expect(await offered("cubic-gravity")).toEqual(["series", "equations"]);
  expect(await offered("schwarzschild-ads")).not.toContain("shadow");
  expect(await offered("kottler")).not.toContain("shadow");
  expect(await offered("magnetic-dilaton")).not.toContain("modes");
  expect(await offered("edgb")).toEqual(expect.arrayContaining(["branch", "modes", "shadow", "image"]));
});

test.each([
  ["born-infeld", "b"],
  ["noncommutative", "ell"],
  ["schwarzschild-ads", "Lambda"],
  ["scalarized-gb", "alpha", 0],
])("the suggested range works for %s", async (name, vary, nodes) => {
  const theory = await loadTheory(name);
  const { options } = optionsOf(theory, { study: "branch", set: {}, nodes, options: { vary } });
  const result = await branch(theory, options);
  expect(result.complete, result.reason).toBe(true);
  expect((result.branches?.[0] ?? result).nodes).toBe(nodes ?? null);
});

test("a message names the page's control, and not the command's flag", () => {
  expect(forThePage("`bhforge branch` can tell; `--nodes 0` looks for hair")).toBe(
    "the tab Branches can tell; setting Hair to 0 nodes looks for hair",
  );
});

test("each study's link leads to a heading of the manual", async () => {
  for (const name of ["edgb", "hayward", "cubic-gravity"]) {
    for (const { manual } of await offersFor(await loadTheory(name))) {
      const [page, anchor = ""] = manual.split("#");
      expect(readFileSync(join(ROOT, "docs", `${page}.md`), "utf8")).toMatch(
        new RegExp(`^#+ ${anchor.replaceAll("-", ".")}`, "im"),
      );
    }
  }
});
