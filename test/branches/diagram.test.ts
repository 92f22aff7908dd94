import { beforeAll, describe, expect, test } from "vitest";
import { branch, InputError, loadTheory, solve } from "../../src/index.js";
import { BRATU, folder } from "../support/command.js";
import {
  CHARGED_ONSETS,
  chargedHair,
  expectEvents,
  ONSETS,
  quadraticGb,
  twoScalars,
} from "../support/hairy-theories.js";
import { rows } from "../support/static-reference.json";
import { expectOutputs, plain, theoryOf } from "../support/theories.js";

const FREE_ENDS = "at x = 0: u' = 0; at x = 1: u' = 0; output a = u(0)";

describe("every branch of quadratic scalar-Gauss-Bonnet gravity", () => {
  let theory, result;
  beforeAll(async () => {
    theory = await quadraticGb();
    result = branch(theory, { all: true, fix: { mass: 1 }, vary: { eta: { from: 1, to: 60 } } });
  });

  test("is found once, from its bifurcation", () => {
    const [bald, ...hairy] = result.branches;
    expect(result.branches.map(({ nodes }) => nodes)).toEqual([null, 0, 1, 2]);
    expectEvents(
      { ...result, events: bald.events },
      "bifurcation",
      ONSETS.map((onset) => 16 * onset),
      1e-9,
    );
    hairy.forEach(({ points }, i) => {
      expect(points[0].parameters).toEqual(bald.events[i].parameters);
      expect(bald.points.map(({ parameters }) => parameters)).toContainEqual(points[0].parameters);
    });
  });

  test("ends where the scalar can no longer be regular on the horizon, at rh⁴ = 6 η² φ²", () => {
    for (const { events } of result.branches.slice(1)) {
      expect(events.map(({ kind }) => kind)).toEqual(["end"]);
      const [{ parameters, outputs }] = events;
      expect((6 * (parameters.eta * outputs.horizonScalar) ** 2) / parameters.rh ** 4).toBeCloseTo(1, 4);
    }
  });

  test("is drawn with chords that cut no corner, at the square-root onset too", () => {
    const { points } = result.branches[1];
    const [etas, charges] = [points.map((p) => p.parameters.eta), points.map((p) => p.outputs.scalarCharge)];
    const width = Math.max(...etas) - Math.min(...etas);
    for (let i = 1; i < 12; i++) {
      const fix = { mass: 1, scalarCharge: (charges[i - 1] + charges[i]) / 2 };
      const middle = solve(theory, { restart: result, nodes: 0, fix, free: ["rh", "eta"] });
      expect(Math.abs(middle.parameters.eta - (etas[i - 1] + etas[i]) / 2)).toBeLessThan(0.005 * width);
    }
  });
});

describe("with two scalars", () => {
  const all = async (k) =>
    branch(await twoScalars(), { all: true, set: { k }, vary: { alpha: { from: 0.1, to: 0.4 } } });
  const hairIn = ({ points }) =>
    ["psi", "phi"].filter((name) => Math.abs(points.at(-1).outputs[`horizonScalar_${name}`]) > 1e-6).join();

  test("the branches of a branch are followed too", async () => {
    const { branches, complete } = await all(0.625);
    expect(complete).toBe(true);
    expect(branches.map(hairIn).slice(0, 3)).toEqual(["", "psi", "phi"]);
    // The two reference rows, at α = 0.4 and at k α = 0.25.
    expectOutputs(branches[1].points.at(-1), { mass: rows.at(-1).outputs.mass }, 1e-8, 1e-13);
    expectOutputs(branches[2].points.at(-1), { mass: rows.at(-2).outputs.mass }, 1e-8, 1e-13);
    expect((await all(0.8)).branches.map(hairIn)).toEqual(["", "psi", "phi", "psi,phi"]);
  });

  test("a double bifurcation gives each scalar and both, and is not called complete", async () => {
    const { branches, complete, reason } = await all(1);
    expect(branches.map(hairIn).sort()).toEqual(["", "phi", "psi", "psi,phi"]);
    expect([complete, reason]).toEqual([false, expect.stringMatching(/0\.181403 is multiple/)]);
  });
});

test("a theory's hairy guess doesn't hide the branch without hair, or its bifurcations", async () => {
  const theory = await loadTheory("scalarized-gb");
  const nodesIn = (from, to) =>
    branch(theory, { all: true, vary: { alpha: { from, to } } }).branches.map(({ nodes }) => nodes);
  expect(nodesIn(0.3, 1.3)).toEqual([0, null, 1]);
  // Here it is met at the stem, and leaves that both ways.
  expect(nodesIn(0.3, 0.1)).toEqual([0, null, null]);
});

test("both halves of a transcritical branch are followed", async () => {
  const theory = await plain(`field u; parameter p = 0; equation u'' = u^2 - p * u; ${FREE_ENDS}`);
  const { branches, complete } = branch(theory, { all: true, vary: { p: { from: -1, to: 2 } } });
  expect(complete).toBe(true);
  expect(branches.map(({ points }) => points.at(-1).outputs.a)).toEqual(
    [0, 2, -1].map((a) => expect.closeTo(a, 8)),
  );
});

test.each([
  ["u^3", 1e-2],
  ["u^2", 1e-4],
])("a branch of %s that leaves just before the bound is followed to it", async (term, last) => {
  const theory = await plain(`field u; parameter p = 0; equation u'' = ${term} - (p - 1) * u; ${FREE_ENDS}`);
  const { branches, complete } = branch(theory, { all: true, vary: { p: { from: 0.5, to: 1 + 1e-4 } } });
  expect(complete).toBe(true);
  expectOutputs(branches[1].points.at(-1), { a: last }, 1e-8);
});

test("a continuous symmetry makes no false events, and the branches say that they are not isolated", async () => {
  const theory = await theoryOf(`spacetime static; scalar psi; scalar phi; parameter alpha = 0.1
action R - nabla_{a}(psi) * nabla^{a}(psi) - nabla_{a}(phi) * nabla^{a}(phi) + alpha * (1 - exp(-3 * (psi^2 + phi^2))) / 3 * GB`);
  const { branches } = branch(theory, { all: true, vary: { alpha: { from: 0.15, to: 0.25 } } });
  expect(branches.length).toBeGreaterThan(1);
  for (const { events, reason } of branches.slice(1))
    expect([events, reason]).toEqual([[], expect.stringMatching(/not isolated/)]);
  // One scalar alone is the reference's theory.
  expectOutputs(branches[1].points.at(-1), { mass: rows.at(-2).outputs.mass }, 1e-8, 1e-13);
});

test("a branch that joins two bifurcations is followed once", async () => {
  const theory = await plain(`field u; parameter p = 0; equation u'' = u^3 + (p^2 - 1) * u; ${FREE_ENDS}`);
  const { branches, complete } = branch(theory, { all: true, vary: { p: { from: -2, to: 2 } } });
  expect([complete, branches.length]).toEqual([true, 2]);
  for (const { parameters, outputs } of branches[1].points)
    expect(parameters.p ** 2 + outputs.a ** 2).toBeCloseTo(1, 8);
  expect(branches[1].points.at(-1).parameters.p).toBeCloseTo(1, 8);
});

describe("existence lines", () => {
  test("of bifurcations pass through the theory's own parameters", async () => {
    const vary = { Q: { from: 0.5, to: 0.8 }, alpha: { from: -13, to: -8 } };
    const { lines, complete } = branch(await chargedHair(), { fix: { mass: 1 }, vary });
    expect([complete, lines]).toMatchObject([true, [{ kind: "bifurcation", nodes: 0 }]]);
    const { points } = lines[0];
    expect(points.find(({ parameters }) => parameters.alpha === -10).parameters.Q).toBeCloseTo(
      CHARGED_ONSETS[0],
      9,
    );
    expect([points[0], points.at(-1)].map(({ parameters }) => parameters.alpha)).toEqual([-13, -8]);
  });

  test("of ends keep α/rh² = 1/√192 for the linear coupling", async () => {
    const vary = { alpha: { from: 0.05, to: 0.2 }, rh: { from: 1, to: 1.2 } };
    const { lines, complete } = branch(await loadTheory("sgb-linear"), { vary });
    expect([complete, lines]).toMatchObject([true, [{ kind: "end" }]]);
    expect(lines[0].points.at(-1).parameters.rh).toBe(1.2);
    for (const { parameters } of lines[0].points)
      expect((Math.sqrt(192) * parameters.alpha) / parameters.rh ** 2).toBeCloseTo(1, 5);
  });

  test("of two folds meet in the cusp 27 p² = 4 b³", async () => {
    const theory = await plain(
      `field u; parameter p = 0; parameter b = 1; equation u'' = u^3 - b * u - p; guess u = -1.5; ${FREE_ENDS}`,
    );
    const { lines, complete } = branch(theory, { vary: { p: { from: -1, to: 1 }, b: { from: 1, to: -1 } } });
    expect([complete, lines]).toMatchObject([true, [{ kind: "fold" }, { kind: "fold" }]]);
    for (const { points } of lines) {
      for (const { parameters } of points)
        expect(27 * parameters.p ** 2).toBeCloseTo(4 * parameters.b ** 3, 8);
      expect(points.at(-1).parameters.b).toBeLessThan(0.01);
    }
  });

  test.each([5, 100])("that leave an edge at a slope of 1/%d are traced, once", async (k) => {
    const theory = await plain(
      `field u; parameter p = 0; parameter b = 0; equation 100 * u'' = u^3 + (0.5 - p - ${k} * b) * u; ${FREE_ENDS}`,
    );
    const { lines, complete } = branch(theory, { vary: { p: { from: 0, to: 1 }, b: { from: 0, to: 1 } } });
    expect([complete, lines.length]).toEqual([true, 1]);
    expect(lines[0].points[0].parameters.b).toBe(0);
    expect(lines[0].points.at(-1).parameters).toEqual({ p: 0, b: expect.closeTo(0.5 / k, 8) });
  });

  test("that cross only a far edge are found", async () => {
    const theory = await plain(
      `field u; parameter p = 0; parameter b = 0; equation u'' = u^3 + (3 - p - b) * u; ${FREE_ENDS}`,
    );
    const { lines, events } = branch(theory, { vary: { p: { from: 0, to: 2 }, b: { from: 0, to: 2 } } });
    expect([events, lines]).toMatchObject([[], [{ kind: "bifurcation", complete: true }]]);
    for (const { parameters } of lines[0].points) expect(parameters.p + parameters.b).toBeCloseTo(3, 8);
  });
});

test("the command saves a diagram as one file, or as one table", () => {
  const { ok, read } = folder();
  const line = "branch scalarized-gb --vary alpha=0.17:0.2 --all --out";
  expect(ok(`${line} all.json`)).toMatch(/branch 2, hair with 0 nodes, from alpha = 0\.181403212/);
  expect(JSON.parse(read("all.json")).branches).toMatchObject([
    { nodes: null, complete: true, reason: null, events: [{ kind: "bifurcation" }] },
    { nodes: 0, complete: true, reason: null, events: [] },
  ]);
  ok(`${line} all.csv`);
  expect(read("all.csv").split("\n")[0].split(",")).toEqual(
    expect.arrayContaining(["branch", "nodes", "alpha"]),
  );
});

test.each([
  [{ vary: {} }, /one parameter, or two/],
  [{ all: true, switch: 1 }, /none to choose/],
  [{ switch: 0 }, /counted from 1/],
  [{ vary: { lambda: { from: 1, to: 1 } } }, /two different/],
  [{ nodes: 0 }, /no `scalar`/],
])("%o is refused", async (options, message) => {
  const theory = await loadTheory(BRATU);
  const run = () => branch(theory, { vary: { lambda: { from: 1, to: 2 } }, ...options });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});
