import { expect, test } from "vitest";
import { greybody, loadTheory, solve } from "../../src/index.js";
import { isotropic, spherical, typedKerrNewman } from "./metrics.js";

const factors = ({ rows }) => rows.map(({ factor }) => factor);

// The factors are from an independent solver, and good to 1e-7.
test("Hayward's hole meets an independent solver", async () => {
  const hole = solve(await loadTheory("hayward"));
  const { rows } = await greybody(hole, { l: "0:2", omega: [0.1, 0.4] });
  expect([rows[0].factor, rows[5].factor]).toEqual(
    [0.303244657, 0.02516416699].map((value) => expect.closeTo(value, 7)),
  );
  expect(Math.max(...rows.map(({ errorEstimate }) => errorEstimate))).toBeLessThan(1e-8);
});

test("Schwarzschild radiates Page's power in photons, typed or solved", async () => {
  for (const hole of [
    solve(await isotropic()),
    solve(await loadTheory("schwarzschild"), { fix: { mass: 1 } }),
  ]) {
    const { rows, power, powerErrorEstimate } = await greybody(hole, {
      probe: "vector",
      l: 1,
      omega: [1e-3, 0.25],
    });
    // Page, Phys. Rev. D 13, 198 (1976): 4/9 (2Mω)⁴ at low frequency.
    expect(rows[0].factor / ((4 / 9) * 2e-3 ** 4)).toBeCloseTo(1, 1);
    expect(rows[1].factor).toBeCloseTo(0.4710178259, 7);
    expect(power * 1e5).toBeCloseTo(3.3638548, 6);
    expect(powerErrorEstimate / power).toBeLessThan(1e-8);
  }
});

test("a slow massive scalar is absorbed as Unruh says, and none below its mass", async () => {
  const [mass, v] = [1e-3, 0.01];
  const omega = mass / Math.sqrt(1 - v * v);
  const found = await greybody(await spherical("1 - 2 * M / r"), {
    probeMass: mass,
    l: 0,
    omega: [mass / 2, omega],
    tol: 1e-4,
  });
  // Phys. Rev. D 14, 3251 (1976), as a cross-section times k²/π.
  const coulomb = (2 * Math.PI * omega * (1 + v * v)) / v;
  expect(factors(found)[0]).toBe(0);
  expect(factors(found)[1] / ((16 * omega ** 2 * v * coulomb) / -Math.expm1(-coulomb))).toBeCloseTo(1, 2);
});

test("the lowest wave crosses de Sitter space by the horizons' areas, and a wormhole by its static resistance", async () => {
  const hole = solve(await loadTheory("kottler"));
  const [h, c] = [hole.outputs.horizonRadius ** 2, hole.outputs.cosmologicalRadius ** 2];
  // Kanti, Grain and Barrau, hep-th/0501148.
  expect(factors(await greybody(hole, { l: 0, omega: 1e-6, tol: 1e-5 }))[0]).toBeCloseTo(
    (4 * h * c) / (h + c) ** 2,
    5,
  );
  for (const wormhole of [loadTheory("ellis-bronnikov"), spherical("1", { b: 1 }, "1 - b^2 / r^2")]) {
    const { rows, power } = await greybody(await wormhole, { l: 0, omega: [1e-3, 30] });
    // ∫ dr / (r² + b²) is π / b.
    expect([rows[0].factor / (2e-3 / Math.PI) ** 2, rows[1].factor, power]).toEqual([
      expect.closeTo(1, 4),
      expect.closeTo(1, 8),
      null,
    ]);
  }
});

test("a lopsided wormhole transmits alike from both sides, whose clocks and rods differ", async () => {
  const theory = await loadTheory("ellis-bronnikov");
  const [one, other] = [
    await greybody(theory, { set: { M: 0.5 }, l: 1, omega: 0.4 }),
    await greybody(theory, { set: { M: -0.5 }, l: 1, omega: 0.4 * Math.exp(Math.PI) }),
  ];
  expect(factors(one)[0]).toBeCloseTo(factors(other)[0], 9);
});

test("Kerr amplifies a scalar as Starobinsky says, and a metric that doesn't separate is refused", async () => {
  const [a, omega] = [0.6, 1e-3];
  const { rows } = await greybody(await typedKerrNewman(), {
    l: 1,
    m: 1,
    omega: [omega, 1 / 6, 0.2],
    tol: 1e-3,
  });
  // Sov. Phys. JETP 37, 28 (1973), with r₊ = 1.8, r₋ = 0.2 and Ω = 1/6.
  const [area, gap, excess] = [1.8 ** 2 + a * a, 1.6, omega - 1 / 6];
  const expected = (area * excess * omega ** 3 * gap ** 2 * (1 + ((2 * area * excess) / gap) ** 2)) / 9;
  expect(rows[0].factor / expected).toBeCloseTo(1, 1);
  expect([Math.abs(rows[1].factor) < 1e-8, rows[2].factor > 0]).toEqual([true, true]);
  await expect(greybody(await loadTheory("johannsen"))).rejects.toThrow(/doesn't separate/);
  await expect(greybody(await loadTheory("kottler"), { set: { Lambda: -1 } })).rejects.toThrow(
    /anti-de Sitter/,
  );
});
