import { expect, test } from "vitest";
import * as bhforge from "../../src/index.js";
import { STUDIES } from "../../src/studies/description/all.js";
import { checkedOptions } from "../../src/studies/description/check-options.js";
import { valueOfFlag, wordsOf } from "../../src/studies/description/option-text.js";
import { COMMAND, folder } from "../support/command.js";
import { warningsOf } from "../support/warnings.js";

const { loadTheory, solve, shadow, sweep, InputError } = bhforge;

test("the library warns of an option that it doesn't know, and goes on", async () => {
  const theory = await loadTheory("reissner-nordstrom");
  const heard = await warningsOf(async () => {
    // Reissner-Nordström's mass at rh = 1 is (1 + q²) / 2.
    expect(solve(theory, { set: { q: 0.5 }, q: 0.1, tolerance: 1 }).outputs.mass).toBeCloseTo(0.625, 8);
    await sweep(theory, { vary: { q: { from: 0, to: 0.1, count: 2, step: 1 } }, spacetime: "rotating" });
    shadow(solve(theory, { method: "spectral", order: 4 }), { set: { q: 0 } });
  });
  expect(heard).toEqual([
    expect.stringMatching(/solve has no option "q".*goes in set/),
    expect.stringMatching(/"tolerance".*Did you mean tol\?/),
    expect.stringMatching(/"spacetime".*loadTheory/),
    expect.stringMatching(/range of q has no option "step"/),
    expect.stringMatching(/order is that of finite differences/),
    expect.stringMatching(/given a solution, so "set" changes nothing/),
  ]);
});

test.each(STUDIES.map(({ name }) => name))("%s refuses what is no theory", async (name) => {
  for (const subject of ["edgb", undefined, loadTheory("edgb")])
    await expect(async () => bhforge[name](subject, {})).rejects.toThrow(InputError);
});

test("the library restarts from any result that holds a solution, and refuses the others", async () => {
  const theory = await loadTheory("reissner-nordstrom");
  const orbits = await bhforge.orbits(theory, { set: { q: 0.7 }, radius: 9 });
  expect(solve(theory, { restart: orbits }).parameters.q).toBe(0.7);
  for (const restart of ["hole.json", await sweep(theory, { vary: { q: [0] } })])
    expect(() => solve(theory, { restart })).toThrow("a solution or a branch is needed");
});

test("a flag that is given twice gets a warning, and the last holds", () => {
  const { stdout, stderr } = folder().warned(
    "solve reissner-nordstrom --set q=0.1 --tol 1 --set q=0.5 --tol 1e-9 --json",
  );
  expect(JSON.parse(stdout).outputs.mass).toBeCloseTo(0.625, 9);
  expect(stderr).toMatch(/^warning: --tol is given more than once.*\nwarning: --set names q twice.*\n$/);
});

test.each([
  ["--q 0.5", /hint: .*--set alpha=0.02/],
  ["--set q 0.5", /hint: .*without spaces/],
  ["--set q=0.5,rh=2", /Give each a --set of its own/],
  ["--toll 1", /Did you mean --tol\?\)\n$/],
])("%s is refused with the way to write it", (flags, hint) => {
  expect(folder().run(`solve reissner-nordstrom ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(hint),
  });
});

test("the library warns if it saves JSON under the name of a figure", async () => {
  const { path, read } = folder();
  const solution = solve(await loadTheory("toy"));
  expect(await warningsOf(() => bhforge.save(path("toy.png"), solution))).toEqual([
    expect.stringMatching(/holds JSON/),
  ]);
  expect(JSON.parse(read("toy.png")).kind).toBe("solution");
});

test("a file that won't hold what its name says gets a note, and so do angles without spin", () => {
  const { run, warned } = folder();
  run("sweep reissner-nordstrom --vary q=0:0.1:2 --shard 1/1 --out shard.json");
  for (const line of [
    "solve toy --out toy.eps",
    "lens hayward --impact 8 --out a.jpg",
    "merge shard.json --out a.png",
  ])
    expect(run(line).stderr).toMatch(/will hold data, and no figure/);
  expect(warned("export toy.eps --angles 3 --out table.json").stderr).toMatch(
    /table.json will hold CSV.*\nwarning: --angles is for a rotating solution/,
  );
});

test("help whose reader has left is no fault", () => {
  const { stderr } = folder().exec("sh", ["-c", `"$0" "$1" branch --help | true`, process.execPath, COMMAND]);
  expect(stderr).toBe("");
});

test("-V is the version, except where it is a flag's value", () => {
  const { ok, read } = folder();
  expect(ok("solve -V")).toBe(ok("-V"));
  ok("solve toy --out toy.json");
  ok("plot toy.json --title -V");
  expect(read("toy.svg")).toMatch(/>[-−]V</);
});

test("a shadow is traced on the sum of a series, if that is what the command names", () => {
  const { ok, json, run } = folder();
  ok("series reissner-nordstrom --in q --degree 4 --out series.json");
  const line = "shadow reissner-nordstrom --restart series.json";
  // The photon sphere of Reissner-Nordström, at r = (3M + √(9M² − 8q²)) / 2, with rh = 1.
  const [q, mass] = [0.05, (1 + 0.05 ** 2) / 2];
  const r = (3 * mass + Math.sqrt(9 * mass ** 2 - 8 * q ** 2)) / 2;
  expect(json(`${line} --set q=${q}`).areaRadius).toBeCloseTo(
    r / Math.sqrt(1 - (2 * mass) / r + (q / r) ** 2),
    6,
  );
  expect(run(line).stderr).toContain("Add --set q=VALUE");
  expect(run(`${line} --set q=0.05 --set rh=2`).stderr).toContain("can't take --set rh");
});

const OPTIONS = {
  x: { kind: "values", least: 0, most: 9, mostCount: 5 },
  l: { kind: "wholeRange", least: 0, most: 9 },
  mode: { kind: "settings", options: { n: { kind: "whole", most: 3, default: 0 }, m: { kind: "number" } } },
  vary: { kind: "grids" },
  carry: { kind: "carry" },
};

test("options come back from their command line", () => {
  const given = {
    x: { from: 1, to: 2, count: 3 },
    l: { from: 0, to: 4 },
    mode: { m: -2 },
    vary: { q: { from: 0, to: 1, count: 3 } },
    carry: [{ study: "stable", l: "0:2" }],
  };
  const words = wordsOf(OPTIONS, given);
  const read = Object.entries(OPTIONS).map(([key, option], i) => [
    key,
    valueOfFlag(key, option, [words[2 * i + 1]]),
  ]);
  expect(checkedOptions(OPTIONS, Object.fromEntries(read))).toEqual({
    ...given,
    x: [1, 1.5, 2],
    mode: { m: -2, n: 0 },
  });
});

test.each([
  [{ x: "1:2" }, "FROM:TO:COUNT"],
  [{ x: "1:2:1e9" }, "from 1 to 5"],
  [{ x: "1:2:1" }, "can't run from 1 to 2"],
  [{ x: [1, 10] }, "between 0 and 9"],
  [{ x: [] }, "from 1 to 5"],
  [{ l: "4:0" }, "must rise"],
  [{ l: 2.5 }, "whole number from 0 to 9"],
  [{ mode: { k: 1 } }, "no setting of mode"],
])("%j is refused", (given, message) => expect(() => checkedOptions(OPTIONS, given)).toThrow(message));

test("every option that counts work has a limit", () => {
  const unlimited = STUDIES.flatMap(({ name, options }) =>
    Object.entries(options)
      .filter(
        ([key, { kind, most }]) =>
          ["whole", "wholeRange"].includes(kind) && most === undefined && key !== "m",
      )
      .map(([key]) => `${name}: ${key}`),
  );
  expect(unlimited).toEqual([]);
});
