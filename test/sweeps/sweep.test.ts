import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { loadTheory, solve, sweep } from "../../src/index.js";
import { BRATU, COMMAND, folder } from "../support/command.js";
import { expectOutputs, plain } from "../support/theories.js";

const GRID = "sweep reissner-nordstrom --vary rh=1:2:7 --vary q=0:0.9:10";

test("a grid of Reissner-Nordström black holes comes in order, and is the same on any number of threads", () => {
  const { json } = folder();
  const { points } = json(`${GRID} --jobs 1`);
  expect(points.slice(9, 12).map(({ parameters }) => parameters.q)).toEqual([0.9, 0, 0.1]);
  for (const point of points)
    expectOutputs(
      point,
      { mass: (point.parameters.rh + point.parameters.q ** 2 / point.parameters.rh) / 2 },
      1e-8,
    );
  expect(json(`${GRID} --jobs 3`).points).toEqual(points);
});

test("points without a solution are marked, and the rest go on", () => {
  const { status, stdout, stderr } = folder().run("sweep --vary lambda=5:1:5", BRATU);
  const [header, ...rows] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(status).toBe(1);
  expect(stderr).toContain("2 of 5 points");
  expect(rows.map((row) => row[header.indexOf("converged")])).toEqual([
    "false",
    "false",
    "true",
    "true",
    "true",
  ]);
  expect(rows[0][header.indexOf("middle")]).toBe("");
});

test("a sweep stays on the branch that it starts on", async () => {
  const { points } = await sweep(await loadTheory("scalarized-gb"), {
    vary: { alpha: { from: 0.25, to: 1, count: 70 } },
  });
  const hair = points.map(({ outputs }) => outputs.horizonScalar);
  expect(hair).toEqual(hair.toSorted((a, b) => a - b));
  expect(hair[0]).toBeGreaterThan(0.4);
});

test("shards merge into the whole sweep, and merge names what is wrong", () => {
  const { ok, run } = folder();
  for (const i of [1, 2, 3]) ok(`${GRID} --shard ${i}/3 --out ${i}.json`);
  ok(`${GRID} --tol 1e-6 --shard 2/3 --out other.json`);
  expect(ok("merge 3.json 1.json 2.json")).toBe(ok(GRID));
  const { status, stderr } = run("merge 1.json 3.json 1.json other.json");
  expect(status).toBe(2);
  expect(stderr).toMatch(/other.json is from another sweep[^]*1\/3 is doubled[^]*2\/3 is missing/);
});

test("a killed sweep leaves the old file whole, and resumes", async () => {
  const { root, path, read, run, ok } = folder({ "out.csv": "earlier" });
  const line = "sweep edgb --vary alpha=0:0.04:2500 --jobs 1";
  const child = spawn(process.execPath, [COMMAND, ...line.split(" "), "--out", "out.csv"], { cwd: root });
  const journal = () => readdirSync(root).find((name) => name.endsWith(".partial"));
  await vi.waitUntil(() => journal() && read(journal()).length > 50_000, { timeout: 60_000, interval: 5 });
  child.kill("SIGKILL");
  await once(child, "exit");
  const kept = path(journal());
  expect(read("out.csv")).toBe("earlier");
  expect(run(`${line} --out out.csv`).stderr).toMatch(/resuming with \d+ of 2500/);
  expect(read("out.csv")).toBe(ok(line));
  expect(existsSync(kept)).toBe(false);
});

test("the Slurm script runs its shards, whatever the file is called", () => {
  const name = "it's $(touch owned) `touch owned`\n#SBATCH --owned é.eq";
  const { ok, read, exec, path } = folder({ [name]: "use reissner-nordstrom" });
  ok("sweep --vary q=0:0.5:5 --slurm 2 --out job.sh", name);
  expect(read("job.sh")).toMatch(/^#SBATCH --array=1-2$/m);
  expect(read("job.sh")).not.toMatch(/^#SBATCH --owned/m);
  for (const task of ["1", "2"])
    expect(exec("bash", ["job.sh"], { SLURM_ARRAY_TASK_ID: task }).status).toBe(0);
  expect(ok("merge job.shard-1.json job.shard-2.json")).toBe(ok("sweep --vary q=0:0.5:5", name));
  expect(existsSync(path("owned"))).toBe(false);
});

test("a job array has no more tasks than points, nor than Slurm allows, and is refused if its tasks would be", () => {
  const { ok, run } = folder();
  expect(ok("sweep edgb --vary alpha=0:0.01:5 --slurm 2000")).toContain("--array=1-5\n");
  expect(ok("sweep edgb --vary alpha=0:0.01:5000 --slurm 2000")).toContain("--array=1-1000\n");
  expect(ok("sweep --slurm edgb --vary alpha=0:0.01:50 --linear-solver gmres")).toMatch(
    /--array=1-16\n[^]*sweep edgb .*--linear-solver=gmres/,
  );
  for (const mistake of ["--jobs 300", "--carry nothing"])
    expect(run(`sweep edgb --vary alpha=0:0.01:5 --slurm 2 ${mistake}`).status).toBe(2);
});

test("a finished shard is not solved again, unless the sweep has changed", () => {
  const { run } = folder();
  const line = `${GRID} --shard 2/30 --out shard.json`;
  expect(run(line).stderr).toContain("wrote 2 points");
  expect(run(line)).toMatchObject({ status: 0, stderr: expect.stringContaining("holds this shard already") });
  expect(run(`${line} --tol 1e-6`).stderr).toContain("wrote 2 points");
});

test("the last shard of a long sweep is reached in a few steps", async () => {
  const theory = await loadTheory("reissner-nordstrom");
  const evaluationsIn = async (count) => {
    const spy = vi.spyOn(theory.kernel.equations, "linearise");
    await sweep(theory, {
      vary: { q: { from: 0, to: 0.9, count } },
      shard: { index: count / 50, count: count / 50 },
      jobs: 1,
    });
    const { length } = spy.mock.calls;
    spy.mockRestore();
    return length;
  };
  expect(await evaluationsIn(200_000)).toBeLessThan(2 * (await evaluationsIn(2000)));
});

test("an option that is a function doesn't keep a sweep from using threads", async () => {
  const options = { vary: { q: [0, 0.3, 0.6] }, jobs: 2, onProgress() {} };
  expect((await sweep(await loadTheory("reissner-nordstrom"), options)).points).toHaveLength(3);
});

test("where the hair ends, every bald point says so, in whichever shard it lies", async () => {
  const theory = await loadTheory("scalarized-gb");
  const vary = { alpha: { from: 0.25, to: 0.1, count: 32 } };
  const { points } = await sweep(theory, { vary });
  const firstBald = points.findIndex(({ outputs }) => Math.abs(outputs.horizonScalar) < 1e-8);
  // Doneva and Yazadjiev's bifurcation, M / λ = 0.587, is at α = 0.1814.
  expect(firstBald).toBe(points.findIndex(({ parameters }) => parameters.alpha < 0.1814));
  expect(points.map(({ notes }) => notes.length)).toEqual(points.map((_, i) => Number(i >= firstBald)));
  expect(points[firstBald].notes[0]).toContain("A search for hair found none");
  const alone = await sweep(theory, { vary, shard: { index: firstBald + 1, count: 32 } });
  expect(alone.points).toEqual([points[firstBald]]);
});

test("a sweep that starts bald says so where there is hair to be had", async () => {
  const { points } = await sweep(await loadTheory("scalarized-gb"), { vary: { alpha: [0.1, 0.2, 0.3] } });
  expect(points[2].outputs.horizonScalar).toBeCloseTo(0, 10);
  expect(points[2].notes).toEqual([expect.stringContaining("no hair in psi")]);
});

test("a sweep from a restart stays on that solution's branch, on any thread", async () => {
  const source = (guess) =>
    `field u; parameter lambda = 1; equation u'' + lambda * exp(u) = 0; at x = 0: u = 0; at x = 1: u = 0; guess u = ${guess}; output slope = u'(0)`;
  const restart = solve(await plain(source("16 * x * (1 - x)")));
  const { points } = await sweep(await plain(source("0")), { vary: { lambda: [1, 2, 3] }, restart, jobs: 2 });
  // Bratu's slope is θ tanh(θ/4), where θ = √(2λ) cosh(θ/4); the upper branch has θ > 4.8.
  for (const { parameters, outputs } of points) {
    let theta = 10;
    for (let i = 0; i < 200; i++) theta = 4 * Math.acosh(theta / Math.sqrt(2 * parameters.lambda));
    expect(outputs.slope).toBeCloseTo(theta * Math.tanh(theta / 4), 7);
  }
});

test("no two columns of a table share a name", () => {
  const { ok } = folder({
    "mine.eq": "use toy\nparameter iterations = 1\noutput residual = iterations * u(0)",
  });
  const header = ok("sweep mine.eq --vary iterations=1:2:2").split("\n")[0].split(",");
  expect(header).toEqual([...new Set(header)]);
  expect(header).toEqual(expect.arrayContaining(["output_residual", "parameter_iterations", "residual"]));
});

test("a point without a solution has no value for a freed parameter, in JSON, CSV or a figure", () => {
  const { run, ok, read } = folder();
  expect(run("sweep reissner-nordstrom --fix mass=1 --vary q=1.8:0.6:2 --out sweep.json").status).toBe(1);
  expect(JSON.parse(read("sweep.json")).points.map(({ parameters }) => parameters)).toEqual([
    { rh: null, q: 1.8 },
    { rh: expect.closeTo(1.8, 7), q: 0.6 },
  ]);
  run("merge sweep.json --out sweep.csv");
  expect(read("sweep.csv")).toMatch(/^rh,q,.*\n,1\.8,/);
  for (const file of ["sweep.json", "sweep.csv"]) {
    ok(`plot ${file} --out figure.svg`);
    expect(read("figure.svg")).not.toMatch(/null|NaN/);
  }
});

test.each([
  ["--vary q=0:0.5:2 --set q=0.2", /q is varied, so its --set has no effect/],
  ["--vary q=0:0.5:0.1", /is not a step/],
  ["--vary mass=1:2:3", /an output[^]*--fix mass=/],
  ["--vary q=0:0.5:2 --shard 1/2 --out first.csv", /wrote 1 point to[^]*a shard is JSON/],
])("the slip in `sweep %s` is pointed out", (flags, message) => {
  expect(folder().run(`sweep reissner-nordstrom ${flags}`).stderr).toMatch(message);
});

test("a shard with a point that has no solution succeeds, and leaves the failure to merge", () => {
  const { run } = folder();
  const shard = run("sweep reissner-nordstrom --vary q=0.5:2:2 --shard 1/1 --out 1.json");
  expect(shard).toMatchObject({ status: 0, stderr: expect.stringContaining("1 of 2 points are marked") });
  expect(run("merge 1.json --out all.csv").status).toBe(1);
});
