import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadTheory, NoSolution, solve } from "../../src/index.js";
import { attempt } from "../../src/core/no-solution.js";
import { supportedDigits } from "../../src/results/digits.js";
import { between, powerOfTen } from "../support/draws.js";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";

const { PI, abs, max, sqrt } = Math;
const DIMENSIONS = { mass: 1, temperature: -1, entropy: 2, electricPotential: 0, conservedCharge: 1 };

/**
 * The charged dilaton black hole (Garfinkle, Horowitz and Strominger, Phys. Rev. D 43, 3140), which is
 * Reissner-Nordström's at a = 0. `gap` is 1 − r₋/r₊, and vanishes at extremality.
 */
function dilatonHole(a, gap, rh) {
  const k = (a * a) / (1 + a * a);
  const outer = rh / gap ** k;
  const inner = outer * (1 - gap);
  const q = sqrt((outer * inner) / (1 + a * a));
  const exact = {
    mass: (outer + (1 - 2 * k) * inner) / 2,
    temperature: gap ** (1 - 2 * k) / (4 * PI * outer),
    entropy: PI * rh * rh,
    electricPotential: q / outer,
    conservedCharge: q,
  };
  return {
    name: a === 0 ? "reissner-nordstrom" : "maxwell-dilaton",
    set: a === 0 ? { q } : { q, alpha: a },
    exact,
  };
}

function expectHonest({ outputs, errorEstimate }, exact, rh) {
  for (const [name, value] of Object.entries(exact)) {
    const error = abs(outputs[name] - value) / max(rh ** DIMENSIONS[name], abs(value));
    // The closed form's own rounding is magnified near extremality, as that of the charge is.
    expect(error, name).toBeLessThan(errorEstimate + 1e-14);
  }
}

const holes = (gap) =>
  fc.record({
    a: fc.oneof(fc.constant(0), between(0.1, 2), between(-2, -0.1)),
    gap,
    rh: powerOfTen(-9, 12),
    tol: powerOfTen(-12, -2),
    method: fc.constantFrom("spectral", "spectral", "fd"),
    isMassFixed: fc.boolean(),
  });

test.each([
  ["far from extremality", between(0.2, 1), 60],
  ["near extremality", powerOfTen(-3.7, -0.7), 6],
])(
  "a hole %s is within its estimate, and is refused only a tolerance beyond the manual's",
  async (_, gap, numRuns) => {
    const property = fc.asyncProperty(holes(gap), async ({ a, gap, rh, tol, method, isMassFixed }) => {
      const { name, set, exact } = dilatonHole(a, gap, rh);
      const theory = await loadTheory(name, { spacetime: "static" });
      const size = isMassFixed ? { set, fix: { mass: exact.mass } } : { set: { ...set, rh } };
      try {
        expectHonest(solve(theory, { ...size, tol, method }), exact, rh);
      } catch (error) {
        const reach = method === "spectral" || gap > 0.2 ? 1e-9 : 1e-5;
        if (!(error instanceof NoSolution) || tol >= reach) throw error;
      }
    });
    await fc.assert(property, { seed: 1903, numRuns, endOnFailure: true });
  },
  300_000,
);

test.each([
  ["Reissner-Nordström at q = 0.9999", 0, 1 - 0.9999 ** 2],
  ["Kaluza-Klein at 0.9999 of the extremal charge", sqrt(3), 6.6e-5],
])(
  "%s is found at 1e-9, with its steps counted",
  async (_, a, gap) => {
    const { name, set, exact } = dilatonHole(a, gap, 1);
    const solution = solve(await loadTheory(name, { spacetime: "static" }), { set, tol: 1e-9 });
    expectHonest(solution, exact, 1);
    expect(solution.iterations).toBeGreaterThan(20);
  },
  120_000,
);

test.each([
  [1.99, 1],
  [1.9998, 1e-9],
])("Kaluza-Klein at a charge of %f times its mass of %f is found", async (ratio, mass) => {
  const outer = 1 + sqrt(1 + 2 * ratio ** 2);
  const gap = 1 - ((2 * ratio) / outer) ** 2;
  const rh = mass * outer * gap ** 0.75;
  const { name, set, exact } = dilatonHole(sqrt(3), gap, rh);
  expect(exact.mass / mass).toBeCloseTo(1, 10);
  expectHonest(solve(await loadTheory(name), { set, fix: { mass: exact.mass } }), exact, rh);
});

test("a hole is found though the way from the default coupling passes through ones that have none", async () => {
  const { name, set, exact } = dilatonHole(-0.57, 0.055, 1);
  expectHonest(solve(await loadTheory(name), { set }), exact, 1);
});

test("two charges with opposite couplings to a dilaton give Kallosh's U(1)² hole, in any unit", async () => {
  const vector = (v, q) =>
    `vector ${v} with charge ${q}; parameter ${q} = 0.3; F${v}_{a b} = nabla_{a}(${v}_{b}) - nabla_{b}(${v}_{a})`;
  const theory = await theoryOf(
    `spacetime static; scalar psi; ${vector("U", "p")}; ${vector("V", "q")}; ` +
      `action R - 2 * ${KINETIC} - exp(-2 * psi) * FU_{a b} * FU^{a b} - exp(2 * psi) * FV_{a b} * FV^{a b}`,
  );
  // The harmonic functions are 1 + k/r and 1 + l/r, and the horizon is at r = m.
  for (const [m, k, l] of [
    [1, 0.2, 0.5],
    [5e7, 1e9, 2e9],
  ]) {
    const rh = sqrt((m + k) * (m + l));
    const set = { rh, p: sqrt((k * (k + m)) / 2), q: sqrt((l * (l + m)) / 2) };
    expectHonest(solve(theory, { set }), { mass: (m + k + l) / 2, temperature: m / (4 * PI * rh ** 2) }, rh);
  }
});

test.each([
  ["at a given size", { set: { q: 1.5 } }, 1],
  ["at a given mass", { set: { q: 1.1 }, fix: { mass: 1 } }, 1],
  ["decades away", { set: { rh: 1e-9 } }, 1e-9],
])("past extremality %s, the message says where that is", async (_, options, extremal) => {
  const theory = await loadTheory("reissner-nordstrom");
  const { message } = attempt(() => solve(theory, options));
  expect(Number(/turns extremal.* near q = (\S+)$/.exec(message)?.[1]) / extremal).toBeCloseTo(1, 2);
});

test("finite differences own up to their rounding", async () => {
  const { name, set, exact } = dilatonHole(0, 1 - 0.1038 ** 2, 1);
  const { outputs, errorEstimate } = solve(await loadTheory(name), { set, method: "fd" });
  expect(abs(outputs.mass - exact.mass)).toBeLessThan(errorEstimate);
});

test.each([0.01, 1, 100])(
  "Schwarzschild-AdS at rh = %f has 2M = rh + rh³ and 4πT = 1/rh + 3 rh",
  async (rh) => {
    const solution = solve(await loadTheory("schwarzschild-ads"), { set: { rh }, tol: 1e-9 });
    expectHonest(solution, { mass: (rh + rh ** 3) / 2, temperature: (1 / rh + 3 * rh) / (4 * PI) }, rh);
  },
);

test.each([300, 1000])(
  "Schwarzschild-AdS at rh = %f, where finer grids have only more rounding, is found",
  async (rh) => {
    expectHonest(
      solve(await loadTheory("schwarzschild-ads"), { set: { rh } }),
      { mass: (rh + rh ** 3) / 2 },
      rh,
    );
  },
);

describe("the unit of length", () => {
  test.each([
    ["edgb", (rh) => ({ alpha: 0.04 * rh ** 2 })],
    ["massive-sgb", (rh) => ({ alpha: 0.03 * rh ** 2, mu: 0.5 / rh })],
    ["scalarized-gb", (rh) => ({ alpha: 0.25 * rh ** 2 })],
    ["born-infeld", (rh) => ({ q: 0.9 * rh, b: 2 / rh })],
  ])("changes nothing in %s", async (name, scaled) => {
    const theory = await loadTheory(name);
    const [unit, ...others] = [1, 1e-9, 1e12].map((rh) => solve(theory, { set: { ...scaled(rh), rh } }));
    for (const other of others) {
      const { rh } = other.parameters;
      const { mass, temperature, entropy } = unit.outputs;
      expectHonest(other, { mass: mass * rh, temperature: temperature / rh, entropy: entropy * rh ** 2 }, rh);
      expect(other.iterations).toBe(unit.iterations);
      expect(other.approximation.grid.size).toBe(unit.approximation.grid.size);
    }
  });

  test("nor does Newton's constant in GeV, which makes the potential 1e18", async () => {
    const theory = await theoryOf(
      `spacetime static; ${MAXWELL}; action R / (16 * pi * 6.7e-39) - F_{a b} * F^{a b} / 4`,
    );
    expectHonest(solve(theory, { set: { q: 0.5 / sqrt(4 * PI * 6.7e-39) } }), { mass: 0.625 }, 1);
  });

  test.each([
    [0.0791654321, 1, "0.07916543"],
    [0.0791654321e-9, 1e-9, "7.916543e-11"],
    [0.0791654321e12, 1e12, "7.916543e+10"],
    [1.5914e-5, 1, "1.591e-5"],
    [-1e-12, 1, "0.00000000"],
    [1e-21, 1e-9, "0e-17"],
  ])("%f, of natural size %f, prints as %s", (value, unit, text) => {
    expect(supportedDigits(value, 5e-9, unit)).toBe(text);
  });
});
