import { expect, test } from "vitest";
import { load } from "../../src/index.js";
import { folder } from "../support/command.js";

const CUBIC = "series cubic-gravity --in λ --degree 2";

test("solve refuses a theory of higher order, and its hint is a command that works", () => {
  const { run, ok } = folder();
  const { status, stderr } = run("solve cubic-gravity");
  expect(status).toBe(2);
  expect(ok(/bhforge (series .*)/.exec(stderr)[1])).toMatch(/2\.50000\d* += 5\/2/);
});

test("the hint works with two corrections too", () => {
  const action = "R + a * R^2 + b * R_{a b} * R^{a b}";
  const { run, ok } = folder({
    "two.eq": `spacetime static\nparameter a = 0.1\nparameter b = 0.1\naction ${action}`,
  });
  expect(ok(/bhforge (series .*)/.exec(run("solve two.eq").stderr)[1])).toContain("in powers of");
});

test("a series prints as JSON, saves, plots and exports", async () => {
  const { json, ok, read, path, run, write } = folder();
  const printed = json(`${CUBIC} --fix mass=1 --out cubic.json`);
  expect(printed).toMatchObject({ parameter: "lambda", parameters: { lambda: 0, rh: expect.closeTo(2, 9) } });
  expect([printed.series.entropy.length, printed.errorEstimates.length]).toEqual([3, 3]);

  const saved = await load(path("cubic.json"));
  expect(saved.toJSON()).toEqual(printed);
  // The horizon's radius is rh, whose first order follows from M = rh/2 + 5λ / (2 rh³).
  expect(saved.coefficients("radius", 0)[1]).toBeCloseTo(-5 / 8, 9);
  const [header, horizon] = ok("export cubic.json --at 0.001")
    .split("\n")
    .map((line) => line.split(","));
  expect(Number(horizon[header.indexOf("radius")])).toBeCloseTo(2 - 5 / 8000, 5);
  expect(ok("export cubic.json")).toMatch(/^order,rh,mass,.*\n0,.*\n1,-0\.62/);
  expect(run("export cubic.json --out cubic.py").stderr).toContain("only a fit");
  expect(run("export cubic.json --against radius").stderr).toContain("--at");
  ok("plot cubic.json --y temperature --y f --out cubic.svg");
  expect(read("cubic.svg")).toContain("order 2");
  expect(read("cubic.svg")).toContain("mass = 1");

  write("short.json", JSON.stringify({ ...JSON.parse(read("cubic.json")), grid: { points: 5, modes: 1 } }));
  expect(run("export short.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is damaged"),
  });
});

test("show prints the higher derivatives, and check tests the series", () => {
  const { ok, json } = folder();
  expect(ok("show cubic-gravity")).toMatch(/lambda.*N''''/);
  const { passed, checks } = json("check cubic-gravity");
  expect(passed).toBe(true);
  expect(checks.map(({ name }) => name)).toContain("first law, to order 2 in lambda");
});
