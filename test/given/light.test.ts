import { expect, test } from "vitest";
import {
  disk,
  geodesic,
  image,
  loadTheory,
  NoSolution,
  parseTheory,
  shadow,
  solve,
} from "../../src/index.js";
import { kerrNewman } from "../support/kerr-newman.js";
import { isotropic, typedKerrNewman } from "./metrics.js";

test("Kerr-Newman has one shadow, one picture and one geodesic, typed or solved", async () => {
  const typed = solve(await typedKerrNewman(), { set: { M: 2, a: 1.6, q: 0.6 } });
  const solved = solve(await loadTheory("kerr-newman", { spacetime: "rotating" }), {
    set: { chi: 0.8, q: 0.6 },
    fix: { mass: 2 },
  });
  const found = shadow(typed, { inclination: 60 });
  for (const [name, value] of Object.entries(kerrNewman(0.8, 0.3).shadow(60)))
    expect(Math.abs(found[name] / 2 - value), name).toBeLessThan(found.errorEstimate);

  const [one, other] = [await image(typed, { size: 24 }), await image(solved, { size: 24 })];
  expect(one.apparentLuminosity).toBeCloseTo(other.apparentLuminosity, 5);
  const start = {
    x: 0.9,
    theta: 1,
    energy: 0.96,
    angularMomentum: 3,
    polarMomentum: 5,
    isMassive: true,
    duration: 500,
  };
  const [end, same] = [typed, solved].map((hole) => geodesic(hole, start).path.at(-1));
  for (const name of ["x", "theta", "phi"]) expect(end[name]).toBeCloseTo(same[name], 5);
});

test("the isotropic chart has Schwarzschild's disk, and M87* a shadow of 39.7 µas", async () => {
  const hole = solve(await isotropic(), { set: { M: 7 } });
  expect(disk(hole).efficiency).toBeCloseTo(1 - Math.sqrt(8 / 9), 12);
  // GM/c² is 1476.625 m for the Sun, and an astronomical unit at a parsec is one arcsecond.
  const { microarcsecondsPerMass, areaRadius } = shadow(hole, { solarMasses: 6.5e9, distance: 16.8e6 });
  expect(microarcsecondsPerMass).toBeCloseTo((6.5e9 * 1476.625 * 1e6) / (149597870700 * 16.8e6), 5);
  expect(areaRadius).toBeCloseTo(7 * Math.sqrt(27), 11);
  expect(() => shadow(hole, { distance: 1 })).toThrow(/both the mass in suns and the distance/);
});

test("a wormhole's throat casts a shadow, whether rays are traced or not, and a star casts none", async () => {
  expect(shadow(solve(await loadTheory("ellis-bronnikov"), { set: { b: 3 } })).areaRadius).toBeCloseTo(3, 9);
  // Teo's wormhole, gr-qc/9803098. The edge-on width is set by the rays that turn on the throat, at 1/b = 1 ± 2J.
  const teo = await parseTheory(`parameter J = 0.05
line element -dt^2 + dr^2 / (1 - 1 / r) + r^2 * (dtheta^2 + sin(theta)^2 * (dphi - 2 * J / r^3 * dt)^2)`);
  const { width, errorEstimate } = shadow(solve(teo), { tol: 1e-6 });
  expect(Math.abs(width - 1 / 1.1 - 1 / 0.9)).toBeLessThan(Math.min(errorEstimate, 1e-5));
  const star = solve(await loadTheory("hayward"), { set: { ell: 2 } });
  expect(() => shadow(star)).toThrow(NoSolution);
  expect((await image(star, { size: 16 })).apparentLuminosity).toBeGreaterThan(0);
});

test("light falls through Ellis's throat in the time of its proper distance", async () => {
  const wormhole = solve(await loadTheory("ellis-bronnikov"));
  const { path, fate } = geodesic(wormhole, { radius: 5 / 3, energy: 1, angularMomentum: 0, duration: 10 });
  expect(fate).toBe("throat");
  for (const { t, r } of path) expect(r + t).toBeCloseTo(4 / 3, 8);
});
