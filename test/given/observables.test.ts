import { expect, test } from "vitest";
import { energy, lens, loadTheory, orbits, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { isotropic, reissnerNordstrom, spherical, typedKerrNewman } from "./metrics.js";

const { PI, sqrt, log } = Math;
const solved = async (name, set = {}, spacetime = "rotating") =>
  solve(await loadTheory(name, { spacetime }), { set, fix: { mass: 1 } });

function expectAngles({ rows }, angles, accuracy = 0) {
  rows.forEach(({ angle, errorEstimate }, i) => {
    expect(errorEstimate).toBeLessThan(1e-8);
    expect(Math.abs(angle - angles[i])).toBeLessThan(errorEstimate + accuracy);
  });
}

/** The complete elliptic integral K(m), by the arithmetic-geometric mean. */
function ellipticK(m) {
  let [a, b] = [1, sqrt(1 - m)];
  for (let i = 0; i < 20; i++) [a, b] = [(a + b) / 2, sqrt(a * b)];
  return PI / (2 * a);
}

/** Darwin's angle, Proc. R. Soc. A 249, 180 (1959), as a smooth periodic integral over the roots of the cubic in 1/r. */
function darwin(b) {
  const r = ((2 * b) / sqrt(3)) * Math.cos(Math.acos(-sqrt(27) / b) / 3);
  const q = sqrt((r - 2) * (r + 6));
  const [m, start] = [(q - r + 6) / (2 * q), Math.asin(sqrt((q - r + 2) / (q - r + 6)))];
  // F(start | m) by Simpson's rule.
  const f = (i) => 1 / sqrt(1 - m * Math.sin((start * i) / 2000) ** 2);
  let sum = f(0) + f(2000);
  for (let i = 1; i < 2000; i++) sum += (i % 2 ? 4 : 2) * f(i);
  return 4 * sqrt(r / q) * (ellipticK(m) - (sum * start) / 6000) - PI;
}

test("Schwarzschild bends light as Darwin and Bozza say, typed, isotropic or solved", async () => {
  const impact = [5.1965, 5.3, 8, 100];
  for (const hole of [
    await spherical("1 - 2 * M / r"),
    await isotropic(),
    await solved("schwarzschild", {}, "static"),
  ]) {
    const found = await lens(hole, { impact });
    expectAngles(found, impact.map(darwin), 1e-11);
    expect(found.strong.a).toBeCloseTo(1, 10);
    expect(found.strong.errorEstimate).toBeLessThan(1e-8);
    expect(Math.abs(found.strong.b - (log(216 * (7 - 4 * sqrt(3))) - PI))).toBeLessThan(
      found.strong.errorEstimate,
    );
  }
  const { rows, notes } = await lens(await isotropic(), { impact: [5, 1e6] });
  expect([rows[0].angle, notes[0]]).toEqual([null, expect.stringContaining("below 5.1961524")]);
  expect(Math.abs(rows[1].angle - 4e-6 - (15 * PI) / 4e12)).toBeLessThan(rows[1].errorEstimate);
});

test("Hayward's hole bends light as an independent solver says", async () => {
  const found = await lens(await loadTheory("hayward"), { impact: [5.3, 8, 100] });
  expectAngles(found, [2.8811126774514753, 0.8533891655637423, 0.041222493390850434], 1e-9);
});

test("Ellis's wormhole bends light by 2K − π, in either radius", async () => {
  const impact = [1.001, 2, 30];
  for (const wormhole of [
    await loadTheory("ellis-bronnikov"),
    await spherical("1", { b: 1 }, "1 - b^2 / r^2"),
  ]) {
    const found = await lens(wormhole, { impact });
    expectAngles(
      found,
      impact.map((b) => 2 * ellipticK(1 / b ** 2) - PI),
    );
    // Tsukamoto, arXiv:1607.07022.
    expect([found.strong.a, found.strong.b]).toEqual([1, 3 * log(2) - PI].map((v) => expect.closeTo(v, 7)));
  }
});

test("a ray passes through a star, and flat space bends none", async () => {
  const star = await lens(await loadTheory("hayward"), { set: { ell: 2 }, impact: [0, 1e-4] });
  expect([star.strong, star.rows[0].angle]).toEqual([null, 0]);
  expect(star.rows[1].angle).toBeCloseTo(0, 7);
  expectAngles(await lens(await isotropic(), { set: { M: 0 }, impact: [0.01, 50] }), [0, 0]);
});

test("Kerr-Newman lenses alike, typed or solved, in both senses, and tends to its strong-field limit", async () => {
  const typed = solve(await typedKerrNewman(), { set: { a: 0.7, q: 0.3 } });
  const impact = [-1000, -7, 4, 1000];
  const [given, found] = [
    await lens(typed, { impact }),
    await lens(await solved("kerr-newman", { chi: 0.7, q: 0.3 }), { impact }),
  ];
  found.rows.forEach(({ angle, errorEstimate }, i) =>
    expect(Math.abs(angle - given.rows[i].angle)).toBeLessThan(errorEstimate),
  );
  // The term of spin is ∓4aM/b².
  expect(((given.rows[0].angle - given.rows[3].angle) * 1e6) / 8).toBeCloseTo(0.7, 1);
  for (const [key, sign] of [
    ["strong", 1],
    ["strongRetrograde", -1],
  ]) {
    const { a, b, impact: edge } = given[key];
    expect(found[key].b).toBeCloseTo(b, 7);
    const [{ angle }] = (await lens(typed, { impact: sign * edge * (1 + 1e-7) })).rows;
    expect(angle).toBeCloseTo(-a * log(1e-7) + b, 4);
  }
});

test.each([false, true])(
  "Kerr's orbits have their closed forms, typed or solved (retrograde: %s)",
  async (retrograde) => {
    const [spin, rs] = [0.6, [4.5, 9, 300]];
    const a = retrograde ? -spin : spin;
    const radius = rs.map((r) => sqrt(r * r + a * a + (2 * a * a) / r));
    for (const hole of [await typedKerrNewman(), await solved("kerr", { chi: spin })]) {
      const { rows } = await orbits(hole, { radius, retrograde });
      rs.forEach((r, i) => {
        // Bardeen, Press and Teukolsky, Astrophys. J. 178, 347 (1972); Aliev and Gal'tsov, Gen. Rel. Grav. 13, 899 (1981).
        const [frequency, radial] = [
          1 / (r ** 1.5 + a),
          1 - 6 / r + (8 * a) / r ** 1.5 - (3 * a * a) / r ** 2,
        ];
        const { errorEstimate, ...row } = rows[i];
        const close = (value, unit) => expect.closeTo(value, -Math.log10(2 * errorEstimate * unit));
        expect(errorEstimate).toBeLessThan(row.r ? 1e-8 : 1e-5);
        expect(row).toMatchObject({
          energy: close((1 - 2 / r + a / r ** 1.5) / sqrt(1 - 3 / r + (2 * a) / r ** 1.5), row.energy),
          orbitalFrequency: close(retrograde ? -frequency : frequency, frequency),
          radialFrequency: radial > 0 ? close(frequency * sqrt(radial), frequency) : null,
          verticalFrequency: close(
            frequency * sqrt(1 - (4 * a) / r ** 1.5 + (3 * a * a) / r ** 2),
            frequency,
          ),
          stable: radial > 0,
        });
      });
    }
  },
);

test("orbits in anti-de Sitter space have Ω² = M/r³ + 1/l², typed or solved, and hertz follow from the Sun", async () => {
  const hole = solve(await loadTheory("schwarzschild-ads"));
  const { mass, adsRadius } = hole.outputs;
  const typed = solve(await loadTheory("kottler"), { set: { M: mass, Lambda: -3 / adsRadius ** 2 } });
  const radius = [2.5 * mass, 4 * mass, 20 * mass];
  const [found, given] = [await orbits(hole, { radius }), await orbits(typed, { radius })];
  for (const { rows } of [found, given]) {
    expect(rows[0].energy).toBeNull();
    for (const row of rows.slice(1))
      expect(row.orbitalFrequency ** 2).toBeCloseTo(mass / row.radius ** 3 + adsRadius ** -2, 9);
  }
  expect(found.isco.radius).toBeCloseTo(given.isco.radius, 7);
  const { rows } = await orbits(await isotropic(), { set: { M: 3 }, radius: 18, solarMasses: 10 });
  expect(rows[0]).toMatchObject({ orbitalHertz: expect.closeTo(219.86, 2), radialHertz: 0, stable: true });
});

test("Hayward's matter breaks the strong condition in its core, and the dominant one outside", async () => {
  const { holds, violations, rows } = await energy(await loadTheory("hayward"), { radius: [0.5, 1.2, 3] });
  expect(holds).toEqual({ null: true, weak: true, strong: false, dominant: false });
  // ρ = 3ℓ²M² / 2π(r³ + 2Mℓ²)², and p_t = 2ρ (r³ − Mℓ²) / (r³ + 2Mℓ²).
  expect(violations).toMatchObject([
    { condition: "strong", fromR: 0, to: expect.closeTo(Math.cbrt(0.36), 10) },
    { condition: "dominant", from: expect.closeTo(Math.cbrt(1.44), 10), to: null },
  ]);
  for (const { radius: r, density, radialPressure, polarPressure } of rows) {
    const exact = (3 * 0.36) / (2 * PI * (r ** 3 + 0.72) ** 2);
    const expected = [exact, -exact, (2 * exact * (r ** 3 - 0.36)) / (r ** 3 + 0.72)];
    expect([density, radialPressure, polarPressure]).toEqual(
      expected.map((value) => expect.closeTo(value, 12)),
    );
  }
});

test("Maxwell's field and the vacuum break no condition, typed or solved, and a wormhole breaks all", async () => {
  const all = (value) => ({ null: value, weak: value, strong: value, dominant: value });
  const [r, a, q] = [3, 0.7, 0.3];
  const radius = sqrt(r * r + a * a + (a * a * (2 * r - q * q)) / (r * r));
  for (const hole of [
    solve(await typedKerrNewman(), { set: { a, q } }),
    await solved("kerr-newman", { chi: a, q }),
  ]) {
    const { holds, rows } = await energy(hole, { radius, theta: 60 });
    const exact = (q * q) / (8 * PI * (r * r + (a * a) / 4) ** 2);
    expect(holds).toEqual(all(true));
    for (const name of ["density", "polarPressure", "azimuthalPressure"])
      expect(Math.abs(rows[0][name] - exact)).toBeLessThan(Math.min(rows[0].errorEstimate, 1e-9));
  }
  for (const hole of [await reissnerNordstrom(), await isotropic(), await loadTheory("schwarzschild")])
    expect((await energy(hole)).holds).toEqual(all(true));
  expect((await energy(await loadTheory("ellis-bronnikov"))).holds).toEqual(all(false));
});

test("the commands print their rows, and refuse a far end that light doesn't reach", () => {
  const { json, run } = folder();
  expect(json("lens hayward --impact 8")).toMatchObject({
    solution: { converged: true },
    rows: [{ impact: 8 }],
  });
  expect(json("orbits kottler --radius 4:20:3").rows.map(({ stable }) => stable)).toEqual([
    false,
    null,
    null,
  ]);
  expect(run("lens kottler")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/flat end.*cosmological horizon/),
  });
});
