import fc from "fast-check";
import { expect, test } from "vitest";
import { componentsOf } from "../../contract/metric.js";
import {
  InputError,
  load,
  loadTheory,
  metricOf,
  parseTheory,
  shadow,
  solve,
  sweep,
} from "../../src/index.js";
import { geometryOf } from "../../src/studies/geometry/of-solution.js";
import { kerrEdge } from "../../src/studies/light/kerr.js";
import { silhouetteOf } from "../../src/studies/light/silhouette.js";
import { BRATU, folder } from "../support/command.js";
import { kerrNewman } from "../support/kerr-newman.js";
import { rows } from "../support/rotating-reference.json";
import { rows as staticRows } from "../support/static-reference.json";

const rotating = (name) => loadTheory(name, { spacetime: "rotating" });

function expectShadow(found, exact, mass = 1) {
  expect(found.smooth).toBe(true);
  for (const [name, value] of Object.entries(exact))
    expect(Math.abs(found[name] / mass - value), name).toBeLessThan(Math.min(1e-7, found.errorEstimate));
}

test.each([
  [0.5, 0, [17]],
  [0.99, 0, [0, 60, 90]],
  [0.6, 0.5, [0, 1, 45, 90]],
  [0.99, 0.1, [80]],
])("the shadow of spin %f and charge %f meets its closed form", async (chi, q, inclinations) => {
  const theory = await rotating(q ? "kerr-newman" : "kerr");
  const solution = solve(theory, { set: { chi, ...(q && { q }) }, fix: { mass: 1 } });
  for (const inclination of inclinations)
    expectShadow(shadow(solution, { inclination }), kerrNewman(chi, q).shadow(inclination));
});

test("the unit of length, the sense of spin and the side of the equator change only what they must", async () => {
  const kerr = await rotating("kerr");
  const drawn = fc.tuple(
    fc.integer({ min: -9, max: 12 }),
    fc.integer({ min: 10, max: 90 }),
    fc.integer({ min: 5, max: 175 }),
    fc.constantFrom(-1, 1),
  );
  fc.assert(
    fc.property(drawn, ([decades, percent, inclination, sense]) => {
      const solution = solve(kerr, { set: { rh: 10 ** decades, chi: (sense * percent) / 100 } });
      const [found, exact] = [
        shadow(solution, { inclination }),
        kerrNewman(percent / 100).shadow(inclination),
      ];
      expectShadow(found, { ...exact, offset: sense * exact.offset }, solution.outputs.mass);
      // Every point of the curve lies on the edge that a plot draws for Kerr.
      for (const [a, b] of found.curve.map((point) => point.map((c) => c / found.mass))) {
        const edge = kerrEdge(found.spin, (inclination * Math.PI) / 180, 0, Math.atan2(b, a));
        expect(Math.abs(Math.hypot(a, b) - edge)).toBeLessThan(found.errorEstimate);
      }
    }),
    { seed: 1974, numRuns: 4 },
  );
});

test.each(rows)("edge-on, the width of $theory at $parameters is that of its light rings", async (row) => {
  const solution = solve(await rotating(row.theory), { set: row.parameters, fix: { mass: 1 } });
  const [left, right] = [-1 / row.outputs.lightRingFrequency, -1 / row.outputs.lightRingFrequencyRetrograde];
  expectShadow(shadow(solution), { width: right - left, offset: (right + left) / 2 });
});

test.each(["spectral", "fd"])("a static hole gives its shadowRadius, by the method %s", async (method) => {
  for (const name of ["edgb", "massive-sgb", "maxwell-dilaton"]) {
    const { parameters, outputs } = staticRows.findLast(({ theory }) => theory === name);
    const found = shadow(solve(await loadTheory(name), { set: parameters, method }), { inclination: 33 });
    const radius = outputs.shadowRadius / outputs.mass;
    expectShadow(found, { areaRadius: radius, height: 2 * radius, offset: 0 }, outputs.mass);
  }
});

test("of two light rings, the inner one casts the shadow , and traced rays agree", async () => {
  const theory = await parseTheory(`spacetime static
scalar psi
parameter q = 1.066
vector A with charge q
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - 2 * nabla_{a}(psi) * nabla^{a}(psi) - exp(0.9 * psi^2) * F_{a b} * F^{a b}`);
  const hole = solve(theory, { nodes: 0, fix: { mass: 1 } });
  // The least of r/N, from an independent solver. The outer ring has 3.5635.
  expect(shadow(hole).areaRadius).toBeCloseTo(3.145114, 5);
  const traced = silhouetteOf({ ...geometryOf(hole, "a test"), isSpherical: false }, 1, 1e-6);
  expect(traced.areaRadius).toBeCloseTo(3.145114, 5);
});

test("a shadow with corners is reported", () => {
  // A dip in Δ makes a second family of orbits of light, and the edge passes from one to the other.
  const dip = (r) => 1 - 0.3 * Math.exp(-(((r - 2.9) / 0.4) ** 2));
  const at = (x, theta) => componentsOf((i) => ({ value: kerrNewman(0.6).components(x, theta, dip)[i] }));
  const found = silhouetteOf({ unit: 1, inner: "horizon", errorEstimate: 1e-9, at }, Math.PI / 2, 1e-7);
  expect(found.smooth).toBe(false);
  expect(found.notes.join()).toMatch(/corner/);
  expect(found.errorEstimate).toBeGreaterThan(1e-6);
});

test("the error of a rough solution is no corner", async () => {
  const { theory, parameters, outputs } = rows.at(-1);
  const rough = solve(await rotating(theory), { set: parameters, fix: { mass: 1 }, tol: 1e-3 });
  const { width, smooth, errorEstimate } = shadow(rough);
  const exact = 1 / outputs.lightRingFrequency - 1 / outputs.lightRingFrequencyRetrograde;
  expect(Math.abs(width - exact)).toBeLessThan(errorEstimate);
  expect([smooth, shadow(rough, { inclination: 60 }).smooth]).toEqual([true, true]);
});

test("a sweep carries the shadow's numbers", async () => {
  const { points } = await sweep(await rotating("kerr"), {
    vary: { chi: [0.3, 0.6] },
    fix: { mass: 1 },
    carry: [{ study: "shadow", inclination: 40 }],
  });
  for (const { parameters, columns } of points) {
    const exact = kerrNewman(parameters.chi).shadow(40);
    expect(columns.shadowAreaRadius).toBeCloseTo(exact.areaRadius, 7);
    expect(columns.shadowOffset).toBeCloseTo(exact.offset, 7);
  }
});

test("the command prints, saves and draws a shadow", async () => {
  const { json, ok, read, path } = folder();
  const printed = json("shadow schwarzschild --inclination 20 --out shadow.json");
  expect(printed).toMatchObject({
    inclination: 20,
    solution: { converged: true },
    areaRadius: expect.closeTo(Math.sqrt(27) / 2, 8),
  });
  expect((await load(path("shadow.json"))).curve).toEqual(printed.curve);
  expect(ok("export shadow.json").split("\n")[1]).toBe(printed.curve[0].join());
  ok("plot shadow.json --out shadow.svg");
  expect(read("shadow.svg")).toContain("Kerr, J / M² = 0");
});

test.each([
  ["shadow schwarzschild-ads", /asymptotically flat.*static-ads/],
  ["image schwarzschild-ads --out disk.png", /asymptotically flat.*static-ads/],
  [`shadow ${BRATU}`, /plain problem/],
  ["shadow kerr --inclination 200", /between 0 and 180/],
  ["image kerr --size 100000 --out disk.png", /8 to 2048/],
  ["image kerr --outer 5 --out disk.png", /inside its innermost stable orbit at 6/],
  ["image kerr --out disk.jpg", /\.png/],
  ["sweep kerr --vary rh=1:2:2 --carry shadow:angle=3", /no setting of a shadow/],
])("%s is refused", (line, message) => {
  expect(folder().run(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("the library refuses what is no solution", async () => {
  const theory = await loadTheory("kerr");
  expect(() => metricOf(theory)).toThrow(InputError);
});
