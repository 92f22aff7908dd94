import { expect, test } from "vitest";
import { disk, geodesic, InputError, loadTheory, metricOf, solve } from "../../src/index.js";
import { kerrNewman } from "../support/kerr-newman.js";

const rotating = async (name, set, mass = 1) =>
  solve(await loadTheory(name, { spacetime: "rotating" }), { set, fix: { mass } });

test("the fast metric and its derivatives are Kerr-Newman's, in the solution's units", async () => {
  const metric = metricOf(await rotating("kerr-newman", { chi: 0.7, q: 1.2 }, 3));
  const exact = (x, theta) =>
    kerrNewman(0.7, 0.4)
      .components(x, theta)
      .map((g, i) => g * [1, 3, 9, 9, 9][i]);
  const [out, h] = [new Float64Array(15), 1e-6];
  for (const x of [0, 0.2, 0.71, 0.97])
    for (const theta of [0, 0.4, Math.PI / 2, 2.5]) {
      const slope = (dx, dtheta) =>
        exact(x + dx, theta + dtheta).map((g, i) => (g - exact(x - dx, theta - dtheta)[i]) / (2 * h));
      const expected = [...exact(x, theta), ...slope(h, 0), ...slope(0, h)];
      metric.at(x, theta, out).forEach((value, i) => {
        const scale = Math.max(1, Math.abs(expected[i]), Math.abs(expected[i % 5]));
        expect(Math.abs(value - expected[i]) / scale).toBeLessThan(i < 5 ? 1e-8 : 1e-6);
      });
    }
  expect([...metric.at(1.5, 1, out)].every(Number.isNaN)).toBe(true);
});

test("a particle falls from rest into Schwarzschild along the cycloid", async () => {
  const hole = solve(await loadTheory("schwarzschild"));
  const start = {
    x: Math.sqrt(1 - 1 / 5),
    theta: 0,
    energy: Math.sqrt(1 - 1 / 5),
    angularMomentum: 0,
    isMassive: true,
  };
  const { path, fate } = geodesic(hole, { ...start, duration: 100 });
  expect(fate).toBe("horizon");
  for (const { x, affine } of path.slice(1)) {
    const angle = Math.acos(2 / (5 * (1 - x * x)) - 1);
    expect(affine).toBeCloseTo((5 ** 1.5 / 2) * (angle + Math.sin(angle)), 7);
  }
  expect(() => geodesic(hole, { ...start, x: 0.95, duration: 1 })).toThrow(InputError);
});

test("an orbit from r = 20 to 40,000 is bound, and a duration has a limit only if the path stays", async () => {
  const hole = solve(await loadTheory("schwarzschild"), { fix: { mass: 1 } });
  const start = {
    x: 0.97467943,
    energy: 0.9999750135690932,
    angularMomentum: 6.665000717262891,
    isMassive: true,
  };
  const { fate, path } = geodesic(hole, { ...start, duration: 2e7, samples: 401 });
  expect(fate).toBe("duration");
  expect(Math.max(...path.map(({ x }) => 2 / (1 - x * x))) / 40_000).toBeCloseTo(1, 3);
  expect(geodesic(hole, { ...start, energy: 1.1, isOutgoing: true, duration: 1e300 }).fate).toBe("infinity");
  expect(() => geodesic(hole, { ...start, energy: 0.994, duration: 1e12 })).toThrow(/limit .* is 1e\+8/);
});

test("where the motion doesn't separate, a path obeys Hamilton's equations in the metric itself", async () => {
  const hole = await rotating("edgb", { alpha: 0.1, chi: 0.6 });
  const [E, L] = [0.96, 1.5];
  const start = { x: 0.9, theta: 1, energy: E, angularMomentum: L, polarMomentum: 2.9, isMassive: true };
  const { path, drift, fate } = geodesic(hole, { ...start, duration: 600, samples: 6001 });
  expect([fate, drift < 1e-8]).toEqual(["duration", true]);
  const carter = [];
  for (let k = 2; k < path.length - 2; k += 37) {
    const change = (key) => 8 * (path[k + 1][key] - path[k - 1][key]) - path[k + 2][key] + path[k - 2][key];
    const [t, x, theta, phi] = ["t", "x", "theta", "phi"].map((key) => change(key) / change("affine"));
    const [tt, tphi, xx, thetatheta, phiphi] = ["tt", "tphi", "xx", "thetatheta", "phiphi"].map((name) =>
      hole.evaluate(`g_${name}`, path[k].x, { theta: path[k].theta }),
    );
    expect(-tt * t - tphi * phi).toBeCloseTo(E, 6);
    expect(tphi * t + phiphi * phi).toBeCloseTo(L, 5);
    expect(-E * t + L * phi + xx * x * x + thetatheta * theta * theta).toBeCloseTo(-1, 6);
    carter.push(
      (thetatheta * theta) ** 2 +
        Math.cos(path[k].theta) ** 2 * (0.36 * (1 - E * E) + (L / Math.sin(path[k].theta)) ** 2),
    );
  }
  expect(Math.max(...carter) - Math.min(...carter)).toBeGreaterThan(1e-4);

  // A slightly tilted orbit swings at the disk's vertical frequency, which has no integrator in it.
  const { x, energy, angularMomentum, verticalFrequency, orbitalFrequency } = disk(hole).orbits[20];
  const tilted = { x, energy, angularMomentum, polarMomentum: 1e-5, isMassive: true };
  const swing = geodesic(hole, { ...tilted, duration: Math.PI / verticalFrequency, samples: 3 }).path;
  expect((swing[2].theta - Math.PI / 2) / (swing[1].theta - Math.PI / 2)).toBeCloseTo(0, 5);
  expect(swing[2].phi).toBeCloseTo(orbitalFrequency * swing[2].t, 6);
});

test("an option that is missing or is text is called that, and the metric needs no array", async () => {
  const hole = solve(await loadTheory("schwarzschild"));
  expect(() => geodesic(hole, { x: 0.5 })).toThrow("the duration must be a number, and is missing");
  expect(() => disk(hole, { outer: "20" })).toThrow('must be a number, and is the text "20"');
  expect(metricOf(hole).at(0.5, 1)[0]).toBeCloseTo(-0.25, 9);
});
