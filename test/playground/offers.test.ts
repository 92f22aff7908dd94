import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branch, loadTheory } from "../../src/index.js";
import { offersFor, optionsOf, unsuitedTo } from "../../src/playground/workers/offers.js";
import { slidersOf } from "../../src/playground/workers/sliders.js";
import { forThePage, sentence } from "../../src/playground/workers/wording.js";
import { ROOT } from "../support/command.js";

const offered = async (name) => (await offersFor(await loadTheory(name))).map((offer) => offer.name);

test("a study that would refuse is not offered", async () => {
  expect(await offered("toy")).toEqual(["solve", "equations"]);
  expect(await offered("cubic-gravity")).toEqual(["series", "equations"]);
  expect(await offered("schwarzschild-ads")).not.toContain("shadow");
  expect(await offered("boson-star")).toEqual([
    "solve",
    "branch",
    "image",
    "lens",
    "orbits",
    "energy",
    "equations",
  ]);
  expect(await offered("johannsen")).not.toContain("modes");
  expect(await offered("edgb")).toEqual(expect.arrayContaining(["branch", "modes", "shadow", "image"]));
});

test.each([
  ["kottler", {}, ["shadow", "image", "lens"]],
  ["kottler", { Lambda: 0 }, []],
  ["ellis-bronnikov", {}, ["modes", "image"]],
  ["ellis-bronnikov", { M: 1 }, ["modes"]],
  ["johannsen", {}, ["greybody"]],
  ["hayward", { ell: 2 }, ["modes", "shadow", "greybody"]],
])("%s at %o has nothing for %o", async (name, set, unsuited) =>
  expect(unsuitedTo(await loadTheory(name), set)).toEqual(unsuited),
);

test("a test field rings where the theory can't, and only there", async () => {
  for (const [name, first] of [
    ["hayward", "probe"],
    ["edgb", "l"],
  ]) {
    const { controls } = (await offersFor(await loadTheory(name))).find((offer) => offer.name === "modes");
    expect(controls[0].name).toBe(first);
  }
});

test("a star's frequency stays below its field's mass, and its winding whole", async () => {
  const [omega, m] = slidersOf((await loadTheory("boson-star")).kernel);
  expect([omega.meaning, m.meaning, m.step]).toEqual(["frequency", "winding", 1]);
  expect(omega.range[1]).toBeLessThan(1);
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

test("a sentence gets a capital, and a symbol doesn't", () =>
  expect(["note: a hole", "l = 0 has no waves"].map(sentence)).toEqual(["A hole", "l = 0 has no waves"]));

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
