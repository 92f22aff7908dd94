import { beforeAll, describe, expect, test } from "vitest";
import { branch, InputError, load, loadTheory, solve } from "../../src/index.js";
import { BRATU, folder, ROOT } from "../support/command.js";
import { ONSETS } from "../support/hairy-theories.js";
import { rows } from "../support/static-reference.json";
import { expectOutputs } from "../support/theories.js";

const HAIRY = rows.find(({ theory }) => theory === "scalarized-gb");

describe("a saved diagram", () => {
  const { ok, json, run } = folder();
  const from = "scalarized-gb --restart all.json --set alpha=0.25";
  beforeAll(() => void ok("branch scalarized-gb --vary alpha=0.15:0.3 --all --out all.json"));

  test("gives the solution with hair where there is one, and otherwise that without", () => {
    expectOutputs(json(`solve ${from}`), HAIRY.outputs, 1e-8, HAIRY.accuracy);
    expectOutputs(
      json("solve scalarized-gb --restart all.json --set alpha=0.16"),
      { mass: 0.5, horizonScalar: 0 },
      1e-8,
    );
  });

  test("gives hair that survives being spun up", () => {
    const spun = (chi) => json(`solve ${from} --spacetime rotating --set chi=${chi}`).outputs.horizonScalar;
    expect(spun(0)).toBeCloseTo(HAIRY.outputs.horizonScalar, 7);
    expect(spun(0.3) / HAIRY.outputs.horizonScalar).toSatisfy((share) => share > 0.9 && share < 1);
  });

  test("goes on in another parameter", () => {
    const { events, nodes } = json(`branch ${from} --vary rh=1:2`);
    expect(nodes).toBe(0);
    expect(events[0].parameters.rh).toBeCloseTo(Math.sqrt(0.25 / ONSETS[0]), 8);
  });

  test("can't start a problem with other fields", () => {
    const { status, stderr } = run("solve reissner-nordstrom --restart all.json");
    expect([status, stderr]).toEqual([2, expect.stringContaining("same fields")]);
  });
});

describe("a branch without its solutions is followed again", () => {
  const stripped = (result) => ({ ...result, nodes: null, solutions: undefined });

  test("from a file of format 1, past its fold", async () => {
    const restart = await load(`${ROOT}/test/samples/branch-v1.json`);
    const last = restart.points.at(-1);
    const found = solve(await loadTheory(BRATU), { restart });
    expect(last.outputs.middle).toBeGreaterThan(restart.events[0].outputs.middle);
    expectOutputs(found, last.outputs, 1e-8, 1e-12);
  });

  test("through the bifurcation at which it switched", async () => {
    const theory = await loadTheory("scalarized-gb");
    const restart = stripped(branch(theory, { vary: { alpha: { from: 0.15, to: 0.3 } }, switch: 1 }));
    expectOutputs(solve(theory, { restart, set: HAIRY.parameters }), HAIRY.outputs, 1e-8, HAIRY.accuracy);
  });

  test("with the output that was fixed, and is refused if that leads elsewhere", async () => {
    const theory = await loadTheory("edgb");
    const restart = stripped(branch(theory, { fix: { mass: 1 }, vary: { alpha: { from: 0, to: 0.05 } } }));
    expectOutputs(solve(theory, { restart }), { mass: 1 }, 1e-8, 1e-12);
    restart.points.at(-1).outputs.entropy += 1;
    expect(() => solve(theory, { restart })).toThrow(InputError);
  });
});
