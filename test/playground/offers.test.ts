import { expect, test } from "vitest";
import { branch, loadTheory } from "../../src/index.js";
import { offersFor, optionsOf } from "../../src/playground/workers/offers.js";
import { forThePage } from "../../src/playground/workers/wording.js";

const offered = async (name) => (await offersFor(await loadTheory(name))).map((offer) => offer.name);

test("a study that would refuse is not offered", async () => {
  expect(await offered("toy")).toEqual(["solve", "equations"]);
  expect(await offered("cubic-gravity")).toEqual(["series", "equations"]);
  expect(await offered("schwarzschild-ads")).not.toContain("shadow");
  expect(await offered("magnetic-dilaton")).not.toContain("modes");
  expect(await offered("edgb")).toEqual(expect.arrayContaining(["branch", "modes", "shadow", "image"]));
});

test.each([
  ["born-infeld", "b"],
  ["schwarzschild-ads", "Lambda"],
  ["scalarized-gb", "alpha", 0],
])("the suggested range works for %s", async (name, vary, nodes) => {
  const theory = await loadTheory(name);
  const { options } = optionsOf(theory, { study: "branch", set: {}, nodes, options: { vary } });
  const { complete, reason, branches } = await branch(theory, options);
  expect(complete, reason).toBe(true);
  expect(branches[0].nodes).toBe(nodes ?? null);
});

test("a message names the page's control, and not the command's flag", () => {
  expect(forThePage("`bhforge branch` can tell; `--nodes 0` looks for hair")).toBe(
    "the tab Branches can tell; setting Hair to 0 nodes looks for hair",
  );
});
