import { describe, expect, it } from "vitest";
import { complex, scaled } from "../../contract/complex.js";
import { modes, solve } from "../../src/index.js";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";
import { expectMode, expectSameMode, modesOf, rotating } from "./rotating-support.js";
import { kerrMode } from "./rotating-teukolsky.js";

/** The (2, 2, 0) mode in Berti's tables, as Mω. */
const PUBLISHED = [
  [0.5, complex(0.464123026, -0.085638835)],
  [0.7, complex(0.5326002436, -0.0807928731)],
  [0.9, complex(0.6716142721, -0.0648692359)],
] as const;

/** Rough guesses for Schwarzschild's first overtones at l = 2. */
const QUADRUPOLE = [complex(0.37, -0.09), complex(0.35, -0.27), complex(0.3, -0.48)];
const quadrupole = (m, n, chi) => kerrMode({ s: -2, l: 2, m, n }, chi, QUADRUPOLE[n]);

describe.each(PUBLISHED)("Kerr's (2, 2, 0) mode at χ = %d", (chi, exact) => {
  it("meets the published value in both parities", async () => {
    const found = await modesOf(rotating("kerr"), { chi });
    expect(found).toMatchObject(
      ["polar", "axial"].map((parity) => ({ l: 2, m: 2, parity, ledBy: "metric" })),
    );
    for (const mode of found) expectMode(mode, exact, 1e-6);
  });

  it("is what the continued fractions of the other tests give", () => {
    expect(quadrupole(2, 0, chi)).toEqual({
      re: expect.closeTo(exact.re, 9),
      im: expect.closeTo(exact.im, 9),
    });
  });
});

describe("against Teukolsky's equation", () => {
  it.each([
    [-1, "axial"],
    [0, "polar"],
    [1, "axial"],
  ])("l = 2, m = %d, %s", async (m, parity) => {
    const [mode] = await modesOf(rotating("kerr"), { chi: 0.7 }, { m, parity });
    expectMode(mode, quadrupole(m, 0, 0.7), 1e-6);
  });

  it("l = 4, m = 2, whose harmonics reach to both sides", async () => {
    const [mode] = await modesOf(rotating("kerr"), { chi: 0.6 }, { l: 4, m: 2, parity: "axial" });
    expectMode(mode, kerrMode({ s: -2, l: 4, m: 2, n: 0 }, 0.6, complex(0.81, -0.09)), 1e-6);
  });

  it("three retrograde overtones, in order", async () => {
    const found = await modesOf(rotating("kerr"), { chi: 0.8 }, { m: -2, parity: "polar", count: 3 });
    expect(found).toHaveLength(3);
    found.forEach((mode, n) => expectMode(mode, quadrupole(-2, n, 0.8), 1e-5));
  });

  it("near extremality", async () => {
    const [mode] = await modesOf(rotating("kerr"), { chi: 0.999 }, { parity: "axial" });
    expectMode(mode, quadrupole(2, 0, 0.999), 1e-6);
    expectMode(mode, complex(0.955854427, -0.0105305922), 1e-6);
  });

  it("a hole that spins the other way, in other units", async () => {
    const [mode] = await modesOf(rotating("kerr"), { chi: -0.5 }, { fix: { mass: 1e4 }, parity: "axial" });
    expectMode(mode, scaled(quadrupole(-2, 0, 0.5), 1e-4), 1e-10, 1e-14);
  });

  it("a hole that was solved roughly, to a rough tolerance", async () => {
    const rough = solve(await rotating("kerr"), {
      fix: { mass: 1 },
      set: { chi: 0.5 },
      tol: 1e-3,
    });
    const [mode] = (await modes(rough, { parity: "axial", tol: 1e-3 })).modes;
    expectMode(mode, PUBLISHED[0][1], 1e-3);
  });

  it("a scalar and a vector, down to their lowest l", async () => {
    const theory = theoryOf(
      `spacetime rotating; scalar psi; ${MAXWELL}; action R - ${KINETIC} - F_{a b} * F^{a b}`,
    );
    const [monopole] = await modesOf(theory, { q: 0, chi: 0.5 }, { l: 0 });
    expectMode(monopole, kerrMode({ s: 0, l: 0, m: 0, n: 0 }, 0.5, complex(0.11, -0.1)), 1e-5);
    const dipoles = await modesOf(theory, { q: 0, chi: 0.5 }, { l: 1, parity: "polar", count: 2 });
    expect(dipoles.map(({ ledBy }) => ledBy)).toEqual(["A", "psi"]);
    expectMode(dipoles[0], kerrMode({ s: -1, l: 1, m: 1, n: 0 }, 0.5, complex(0.25, -0.09)), 1e-6);
    expectMode(dipoles[1], kerrMode({ s: 0, l: 1, m: 1, n: 0 }, 0.5, complex(0.29, -0.1)), 1e-6);
  });
});

it("meets Spiers's mode of Kerr-Newman, whose parities ring alike", async () => {
  const found = await modesOf(rotating("kerr-newman"), { chi: 0.6, q: 0.5 }, { count: 2 });
  expect(found.map(({ ledBy }) => ledBy)).toEqual(["metric", "A", "metric", "A"]);
  for (const mode of [found[0], found[2]]) expectMode(mode, complex(0.5361271297, -0.081178372), 1e-6, 1e-9);
  expectSameMode(found[1], found[3]);
});
