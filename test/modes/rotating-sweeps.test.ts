import { expect, it } from "vitest";
import { complex } from "../../contract/complex.js";
import { load, sweep } from "../../src/index.js";
import { folder } from "../support/command.js";
import { KINETIC, theoryOf } from "../support/theories.js";
import { expectMode, expectSameMode, modesOf, rotating } from "./rotating-support.js";
import { kerrMode } from "./rotating-teukolsky.js";

/** The first mode that a point carries. */
function carriedBy({ columns }) {
  const [real, imaginary, errorEstimate] = Object.values(columns);
  return { real, imaginary, errorEstimate };
}

it("keeps an overtone's name over a step that takes it past its neighbours' places", async () => {
  const carry = [{ study: "mode", l: 2, m: 2, n: 1, tol: 1e-5 }];
  const { points } = await sweep(await rotating("kerr"), {
    fix: { mass: 1 },
    vary: { chi: [0, 0.95] },
    carry,
    jobs: 1,
  });
  expectMode(carriedBy(points[1]), kerrMode({ s: -2, l: 2, m: 2, n: 1 }, 0.95, complex(0.35, -0.27)), 1e-5);
});

it("follows a scalar as it gains a mass, for which the slices must change", async () => {
  const theory = await theoryOf(
    `spacetime rotating; scalar psi; parameter mu = 0; action R - ${KINETIC} - mu^2 * psi^2`,
  );
  const options = { fix: { mass: 1 }, set: { chi: 0.5 }, carry: [{ study: "mode", l: 1 }], jobs: 1 };
  const { points } = await sweep(theory, { ...options, vary: { mu: [0, 1e-4, 0.1] } });
  // The shift is of the order of μ².
  const massless = kerrMode({ s: 0, l: 1, m: 1, n: 0 }, 0.5, complex(0.29, -0.1));
  for (const point of points.slice(0, 2)) expectMode(carriedBy(point), massless, 1e-5, 1e-8);
  const [direct] = await modesOf(theory, { chi: 0.5, mu: 0.1 }, { l: 1, parity: "polar" });
  expectSameMode(carriedBy(points[2]), direct);
  expect(direct.real - massless.re).toBeGreaterThan(1e-3);
});

it("gives the same columns on threads and in shards", () => {
  const { ok, read } = folder();
  const line = "sweep kerr --fix mass=1 --vary chi=0.1:0.5:3 --carry mode:l=2,m=-2,parity=axial";
  ok(`${line} --jobs 2 --out threads.csv`);
  for (const shard of [1, 2]) ok(`${line} --jobs 1 --shard ${shard}/2 --out ${shard}.json`);
  ok("merge 1.json 2.json --out shards.csv");
  expect(read("shards.csv")).toBe(read("threads.csv"));
  const { re } = kerrMode({ s: -2, l: 2, m: -2, n: 0 }, 0.5, complex(0.37, -0.09));
  expect(read("shards.csv")).toMatch(
    new RegExp(`real_l2_mminus2_axial_n0[^]*,${re.toFixed(8).slice(0, -2)}`),
  );
});

it("shows its progress, saves the modes, and draws them", async () => {
  const { run, ok, path, read } = folder();
  const { stdout, stderr } = run(
    "modes kerr --fix mass=1 --set chi=0.5 --m -2 --parity axial --out modes.json",
  );
  expect(stderr).toMatch(/l = 2, m = -2, axial: following [^]*: confirming /);
  expect(stdout).toMatch(/stability can't be told/);
  const [mode] = (await load(path("modes.json"))).modes;
  expectMode(mode, kerrMode({ s: -2, l: 2, m: -2, n: 0 }, 0.5, complex(0.37, -0.09)), 1e-6);
  ok("plot modes.json --out modes.svg");
  expect(read("modes.svg")).toMatch(/general relativity/i);
});
