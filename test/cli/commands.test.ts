import temml from "temml";
import { expect, test } from "vitest";
import { program } from "../../src/cli/program.js";
import { BRATU, COMMAND, folder } from "../support/command.js";
import { expectOutputs } from "../support/theories.js";

test("solve prints its iterations and a table, or JSON with the promised fields", () => {
  const { ok, json } = folder();
  expect(ok("solve edgb")).toMatch(/iteration +residual[^]*mass +0\.5011099/);
  expect(Object.keys(json("solve edgb"))).toEqual([
    "converged",
    "iterations",
    "residual",
    "errorEstimate",
    "constraint",
    "parameters",
    "outputs",
    "notes",
  ]);
});

test("no solution is status 1 with a reason, no numbers, and the old file untouched", () => {
  const { run, read } = folder({ "kept.json": "earlier" });
  const { status, stdout, stderr } = run("solve --set lambda=4 --json --out kept.json", BRATU);
  expect([status, read("kept.json")]).toEqual([1, "earlier"]);
  expect(stderr).toMatch(/^no solution: .*lambda = 3\.51/);
  expect(JSON.parse(stdout)).toMatchObject({ converged: false, outputs: { middle: null } });
});

test.each([
  ["solve edbg", /Did you mean edgb/],
  ["solve mistake.eg", /Did you mean mistake.eq/],
  ["solve mistake.eq", /mistake\.eq:1:\d+/],
  ["solve edgb --set alpah=1", /Did you mean alpha/],
  ["solve edgb --set __proto__=1", /no parameter called "__proto__"/],
  ["solve edgb --set alpha=0,01", /decimal comma.*0\.01/],
  ["solve edgb --set alpha", /Write it like --set alpha=0.01/],
  ["solve edgb --set rh=-1", /must be positive/],
  ["solve edgb --fix mas=1", /Did you mean mass/],
  ["solve edgb --free alpha", /each fixed output frees one parameter/],
  ["solve edgb --tol 0", /tolerance must lie between/],
  ["solve edgb --method fd --order 3", /even number/],
  ["solve edgb --points 1e9", /number of points/],
  ["solve edgb --method spectal", /Did you mean spectral/],
  ["solve edgb --spacetime rotating --method fd", /Use --method spectral/],
  ["solve toy --spacetime rotating", /plain problem/],
  ["solve edgb --restart missing.json", /can't read missing.json/],
  ["solve edgb --out .", /it is a folder/],
  ["solve edgb --tolerance 1", /unknown option/],
  ["solve .", /it is a folder/],
  ["solve /dev/zero", /1 MB/],
  ["sweep edgb --vary alpha=0:1", /alpha=0:0.04:41/],
  ["sweep edgb --vary alpha=0:1:1e5 --vary beta=1:2:1e5", /limit is 250000/],
  ["sweep edgb --vary alpha=0:1:3 --shard 0/2", /from 1\/n to n\/n/],
  ["sweep edgb --vary rh=1:2:3 --fix mass=1", /can't be varied/],
  ["branch edgb --vary alpha=1:1", /two different/],
  ["fit edgb --vary alpha=0:0.01 --export pyton", /Did you mean python/],
  ["plot mistake.eq", /mistake.eq is not a result/],
  ["new mistake", /exists already/],
  ["slove edgb", /Did you mean solve/],
  ["solve edgb --set chi=0.5", /no parameter called "chi"[^]*--spacetime rotating/],
])("`%s` is status 2, and says why", (line, message) => {
  const { status, stderr } = folder({ "mistake.eq": "parameter a = 2 x" }).run(line);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test("a restart keeps the saved parameters and branch", () => {
  const { ok, json } = folder();
  ok("solve --fix middle=3 --free lambda --out upper.json", BRATU);
  expect(json("solve --restart upper.json", BRATU)).toMatchObject({
    iterations: 0,
    outputs: { middle: expect.closeTo(3, 8) },
  });
  expectOutputs(json("solve --restart upper.json --set λ=1", BRATU), { middle: 4.09146724618926 }, 1e-8);
});

function columnsOf(csv) {
  const [header, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(header.map((name, i) => [name, rows.map((row) => Number(row[i]))]));
}
const near = (values) => values.map((value) => expect.closeTo(value, 7));

test("profiles are exported against the areal and the isotropic radius", () => {
  const { ok } = folder();
  ok("solve schwarzschild --out saved.json");
  const areal = columnsOf(ok("export saved.json --against radius --to 4 --samples 4"));
  expect([areal.radius, areal.f]).toEqual([near([1, 2, 3, 4]), near([0, 1 / 2, 2 / 3, 3 / 4])]);
  const { rho, m } = columnsOf(ok("export saved.json --against ρ --samples 5"));
  expect(m).toEqual(near(rho.map((value) => (1 + 1 / (4 * value)) ** 4)));
});

test("a rotating metric is exported on a grid: on Kerr's horizon, g_θθ = r₊² + a² cos²θ", () => {
  const { ok } = folder();
  ok("solve kerr --set chi=0.6 --fix mass=1 --out saved.json");
  const { theta, g_thetatheta, kretschmann } = columnsOf(ok("export saved.json --samples 3 --angles 4"));
  expect(g_thetatheta.slice(0, 4)).toEqual(
    near(theta.slice(0, 4).map((angle) => 1.8 ** 2 + (0.6 * Math.cos(angle)) ** 2)),
  );
  expect(kretschmann[3]).toBeCloseTo(48 / 1.8 ** 6, 6);
});

test("new writes a theory that passes check, and list and show describe theories", () => {
  const { ok, json } = folder();
  ok("new mine");
  expect(json("check mine.eq").passed).toBe(true);
  expect(ok("list")).toMatch(/^edgb +static, rotating +Einstein-dilaton/m);
  expect(ok("show toy")).toContain("u + 2*u' + u'' = 0");
  const formulas = ok("show born-infeld --latex").match(/\\begin\{align\*\}[^]*?\\end\{align\*\}/g);
  for (const formula of formulas)
    expect(temml.renderToString(formula, { displayMode: true, throwOnError: true })).toContain("<math");
});

test.each(program().commands.map((command) => command.name()))("%s --help has an example", (name) => {
  expect(folder().ok(`${name} --help`)).toMatch(new RegExp(`Example:\\n  bhforge ${name}`));
});

test("the command runs where V8 rejects its bytecode, and without WebAssembly", () => {
  const { status, stdout } = folder().exec(process.execPath, [
    "--jitless",
    COMMAND,
    "solve",
    "schwarzschild",
    "--json",
  ]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).outputs.mass).toBeCloseTo(0.5, 8);
});
