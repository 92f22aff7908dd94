import fc from "fast-check";
import { expect, test } from "vitest";
import { load, loadTheory, NoSolution, parseTheory, solve, sweep } from "../../src/index.js";
import { geometryOf } from "../../src/studies/geometry/of-solution.js";
import { folder } from "../support/command.js";
import { expectOutputs, isotropic, reissnerNordstrom, spherical, typedKerrNewman } from "./metrics.js";

const { PI, sqrt } = Math;

const SCHWARZSCHILD = {
  mass: 1,
  temperature: 1 / (8 * PI),
  horizonArea: 16 * PI,
  entropy: 4 * PI,
  lightRingRadius: 3,
  shadowRadius: sqrt(27),
  lightRingLyapunov: 1 / sqrt(27),
  iscoRadius: 6,
  iscoFrequency: 6 ** -1.5,
};

test("Schwarzschild's metric is the same in its own radius, in the isotropic one, and by another clock", async () => {
  const slowed = spherical("4 * (1 - 2 * M / r)", { M: 1 }, "1 - 2 * M / r");
  for (const theory of [spherical("1 - 2 * M / r"), isotropic(), slowed])
    expectOutputs(solve(await theory), SCHWARZSCHILD);
});

test.each([1, 1e-7, 3e9])("Hayward's hole of mass %f meets an independent solver", async (M) => {
  const solution = solve(await loadTheory("hayward"), { set: { M, ell: 0.6 * M } });
  expectOutputs(solution, {
    temperature: 0.029460576914199933 / M,
    horizonArea: 39.380057518042726 * M * M,
    lightRingRadius: 2.815399697818721 * M,
    shadowRadius: 5.041793886702371 * M,
    iscoRadius: 5.7621126358970844 * M,
    iscoFrequency: 0.07175552906787243 / M,
    lightRingLyapunov: 0.17877974923369072 / M,
  });
  expect(solution.notes[0]).toBe("this is a black hole that is asymptotically flat");
});

test.each([
  ["kerr", { chi: 0.9 }, { a: 0.9 }],
  ["kerr-newman", { chi: -0.6, q: 0.5 }, { a: -0.6, q: 0.5 }],
])("%s has the same outputs, typed or solved", async (name, set, typed) => {
  const solved = solve(await loadTheory(name, { spacetime: "rotating" }), { set, fix: { mass: 1 } });
  const given = solve(await typedKerrNewman(), { set: typed });
  const shared = Object.entries(solved.outputs).filter(([output]) => output in given.outputs);
  expect(shared.length).toBeGreaterThanOrEqual(12);
  expectOutputs(given, Object.fromEntries(shared), 1e4 * solved.errorEstimate);
  expectOutputs(
    given,
    { quadrupole: -(typed.a ** 2), currentOctupole: -(typed.a ** 3) },
    999 * given.errorEstimate,
  );
});

test("the outputs of Kerr-Newman lie within their estimate at any size, spin and charge", async () => {
  const theory = await typedKerrNewman();
  const drawn = fc.tuple(
    fc.integer({ min: -8, max: 10 }),
    fc.integer({ min: 1, max: 40 }),
    fc.integer({ min: 1, max: 359 }),
  );
  fc.assert(
    fc.property(drawn, ([decades, nearness, degrees]) => {
      const [M, share, angle] = [1.3 * 10 ** decades, 1 - 10 ** (-nearness / 10), (degrees * PI) / 180];
      const [a, q, gap] = [
        M * share * Math.cos(angle),
        M * share * Math.sin(angle),
        M * sqrt(1 - share * share),
      ];
      const area = 4 * PI * ((M + gap) ** 2 + a * a);
      const solution = solve(theory, { set: { M, a, q } });
      expectOutputs(solution, {
        mass: M,
        horizonRadius: M + gap,
        innerHorizonRadius: M - gap,
        horizonArea: area,
      });
      expect(Math.abs(solution.outputs.temperature - (2 * gap) / area) * M).toBeLessThan(
        solution.errorEstimate,
      );
    }),
    { seed: 1965, numRuns: 20 },
  );
});

test("Zipoy and Voorhees's singularity has the quadrupole γ(1 − γ²)M³/3", async () => {
  const theory = await parseTheory(`parameter M = 1
parameter g = 1.2
F = 1 - 2 * M / r
G = F + M^2 * sin(theta)^2 / r^2
line element -F^g * dt^2 + F^(g^2 - g) * G^(1 - g^2) * (dr^2 / F + r^2 * dtheta^2) + F^(1 - g) * r^2 * sin(theta)^2 * dphi^2`);
  expect(solve(theory).outputs).toMatchObject({
    mass: expect.closeTo(1.2, 11),
    quadrupole: expect.closeTo(-0.176, 8),
  });
});

test.each([0.01, 1, 5])("Schwarzschild-AdS with a horizon of %f radii meets its closed forms", async (rh) => {
  const M = (rh * (1 + rh * rh)) / 2;
  const solution = solve(await loadTheory("kottler"), { set: { M, Lambda: -3 } });
  expectOutputs(solution, {
    mass: M,
    adsRadius: 1,
    horizonRadius: rh,
    temperature: (1 + 3 * rh * rh) / (4 * PI * rh),
  });
});

test.each([0.02, 1e-24, 0.111])("with Λ = %f, both horizons are roots of the cubic", async (Lambda) => {
  const angle = Math.asin(3 * sqrt(Lambda)) / 3;
  const [inner, outer] = [Math.sin(angle), Math.cos(angle + PI / 6)].map((part) => (2 * part) / sqrt(Lambda));
  expectOutputs(
    solve(await loadTheory("kottler"), { set: { Lambda } }),
    {
      ...{ mass: 1, horizonRadius: inner, cosmologicalRadius: outer, lightRingRadius: 3 },
      cosmologicalTemperature: (Lambda * outer ** 2 - 1) / (4 * PI * outer),
    },
    1e-12,
  );
});

test.each([0.1, -0.01])("Kerr's hole with 1/l² = %f has its closed forms", async (k) => {
  // Gibbons, Perry and Pope, hep-th/0408217. The horizon is put at r = 2.
  const [a, r] = [0.7, 2];
  const [M, Xi] = [((r * r + a * a) * (1 + k * r * r)) / (2 * r), 1 - k * a * a];
  const theory = await parseTheory(`parameter M = ${M}
parameter a = ${a}
parameter k = ${k}
Xi = 1 - k * a^2
Sigma = r^2 + a^2 * cos(theta)^2
Delta = (r^2 + a^2) * (1 + k * r^2) - 2 * M * r
D = 1 - k * a^2 * cos(theta)^2
line element -Delta / Sigma * (dt - a * sin(theta)^2 * dphi / Xi)^2 + Sigma / Delta * dr^2 + Sigma / D * dtheta^2
    + D * sin(theta)^2 / Sigma * ((r^2 + a^2) * dphi / Xi - a * dt)^2`);
  expectOutputs(solve(theory), {
    horizonRadius: r,
    horizonArea: (4 * PI * (r * r + a * a)) / Xi,
    temperature: (r * (1 + k * a * a + 3 * k * r * r) - (a * a) / r) / (4 * PI * (r * r + a * a)),
    horizonAngularVelocity: (a * Xi) / (r * r + a * a),
    angularMomentum: (a * M) / Xi ** 2,
    adsRadius: k > 0 ? k ** -0.5 : null,
  });
});

test("horizons that nearly or wholly coincide are both found", async () => {
  const theory = await reissnerNordstrom();
  const q = 1 - 2 ** -30;
  const gap = sqrt(1 - q * q);
  expectOutputs(solve(theory, { set: { q } }), { horizonRadius: 1 + gap, innerHorizonRadius: 1 - gap });
  expectOutputs(solve(theory, { set: { q: 1 } }), {
    horizonRadius: 1,
    temperature: 0,
    iscoRadius: 4,
    shadowRadius: 4,
  });
  expectOutputs(solve(await typedKerrNewman(), { set: { a: 1 } }), {
    horizonArea: 8 * PI,
    horizonAngularVelocity: 0.5,
  });
});

test("a fixed output frees the mass, or the parameters that are named", async () => {
  const theory = await reissnerNordstrom();
  const cold = solve(theory, { set: { q: 0 }, fix: { temperature: 1e-5 } });
  expect(cold.parameters.M * 8e-5 * PI).toBeCloseTo(1, 12);
  const { parameters } = solve(theory, { fix: { horizonRadius: 4, innerHorizonRadius: 1 }, free: ["q"] });
  expect([parameters.M, Math.abs(parameters.q)]).toEqual([2.5, 2].map((value) => expect.closeTo(value, 11)));
  expect(solve(theory, { set: { q: 3 }, fix: { horizonRadius: 9 } }).parameters.M).toBeCloseTo(5, 11);
  expect(() => solve(theory, { fix: { horizonRadius: 0.4 } })).toThrow(NoSolution);
});

test("a sweep goes on past the values at which there is no outside", async () => {
  const { points } = await sweep(await loadTheory("kottler"), { vary: { Lambda: [-1, 0.2, 0, 0.1] } });
  expect(points.map(({ converged }) => converged)).toEqual([true, false, true, true]);
  expect(points[0].outputs.adsRadius).toBeCloseTo(sqrt(3), 12);
  expect(points[1].reason).toMatch(/nothing can stay at rest/);
});

test("the profiles hold the curvature, on the horizon too", async () => {
  const hole = solve(await reissnerNordstrom());
  for (const x of [0, 0.3, 0.9]) {
    const r = hole.evaluate("r", x);
    expect(hole.evaluate("density", x) * 8 * PI * r ** 4).toBeCloseTo(0.25, 7);
    expect(hole.evaluate("kretschmann", x) * r ** 8).toBeCloseTo(48 * r * r - 24 * r + 3.5, 5);
  }
  const kerr = solve(await typedKerrNewman());
  const [r, c] = [kerr.evaluate("r", 0.5), 0.6 * Math.cos(0.7)];
  const exact = (48 * (r * r - c * c) * ((r * r + c * c) ** 2 - 16 * r * r * c * c)) / (r * r + c * c) ** 6;
  for (const name of ["kretschmann", "gaussBonnet"])
    expect(kerr.evaluate(name, 0.5, { theta: 0.7 })).toBeCloseTo(exact, 12);
});

test("the metric goes on to complex radii, where Schwarzschild's g_tt is still −x²", async () => {
  for (const theory of [spherical("1 - 2 * M / r"), isotropic()]) {
    const { value, slope } = geometryOf(solve(await theory), "a test").continued({ re: 0.5, im: 0.25 }, 1).tt;
    expect([value.re, value.im, slope.re, slope.im]).toEqual(
      [-0.1875, -0.25, -1, -0.5].map((v) => expect.closeTo(v, 9)),
    );
  }
});

test("the command solves, saves, exports and plots a given metric, and refuses its own modes", async () => {
  const { json, ok, run, path, read } = folder();
  const printed = json("solve hayward --set ell=0.5 --out hole.json");
  const opened = await load(path("hole.json"));
  expect(opened.outputs).toEqual(printed.outputs);
  expect(opened.evaluate("radius", 0)).toBeCloseTo(printed.outputs.horizonRadius, 12);
  expect(ok("export hole.json")).toMatch(/^x,r,radius,f,density/);
  ok("plot hole.json --out hole.svg");
  expect(read("hole.svg")).toContain("<path");
  expect(run("modes hayward").status).toBe(2);
});
