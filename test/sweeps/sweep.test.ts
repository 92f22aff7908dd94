import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { loadTheory, sweep } from "../../src/index.js";
import { BRATU, COMMAND, folder } from "../support/command.js";
import { expectOutputs } from "../support/theories.js";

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
