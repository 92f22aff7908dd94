import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { disk, image, loadTheory, solve } from "../../src/index.js";
import { folder } from "../support/command.js";
import { kerrFlux, kerrIsco, kerrNewman } from "../support/kerr-newman.js";
import { rows } from "../support/rotating-reference.json";
import { lacks, PYTHON } from "../support/tools.js";

const kerr = async (chi, mass = 1) =>
  solve(await loadTheory("kerr", { spacetime: "rotating" }), { set: { chi }, fix: { mass } });

test("Schwarzschild's efficiency is 1 − √(8/9)", async () => {
  const { efficiency, innerRadius } = disk(solve(await loadTheory("schwarzschild")));
  expect(efficiency).toBeCloseTo(1 - Math.sqrt(8 / 9), 11);
  expect(innerRadius).toBeCloseTo(3, 8);
});

test.each([
  [0.5, 1],
  [-0.8, 1e6],
  [0.99, 1e-3],
])(
  "at spin %f and mass %f, the flux is Page and Thorne's, and the frequencies are Kerr's",
  async (a, mass) => {
    const { efficiency, orbits } = disk(await kerr(a, mass), { outer: 200 });
    expect(efficiency).toBeCloseTo(1 - Math.sqrt(1 - 2 / (3 * kerrIsco(a))), 8);
    for (const orbit of orbits.slice(1)) {
      const r = kerrNewman(a).radiusAt(orbit.x);
      // Aliev and Gal'tsov, Gen. Rel. Grav. 13, 899 (1981).
      const frequency = 1 / (mass * (r ** 1.5 + a));
      const exact = {
        flux: kerrFlux(a, r) / mass ** 2,
        radius: mass * Math.sqrt(r * r + a * a + (2 * a * a) / r),
        orbitalFrequency: frequency,
        radialFrequency: frequency * Math.sqrt(1 - 6 / r + (8 * a) / r ** 1.5 - (3 * a * a) / r ** 2),
        verticalFrequency: frequency * Math.sqrt(1 - (4 * a) / r ** 1.5 + (3 * a * a) / r ** 2),
      };
      for (const [name, value] of Object.entries(exact))
        expect(orbit[name] / value, `${name} at ${r}`).toBeCloseTo(1, 5);
    }
  },
);

test("with hair, the disk starts at the reference's ISCO, and radiates all that its gas loses", async () => {
  const { theory, parameters, outputs } = rows.at(-1);
  const solution = solve(await loadTheory(theory, { spacetime: "rotating" }), {
    set: parameters,
    fix: { mass: 1 },
  });
  const { orbits, efficiency } = disk(solution, { outer: 1000, samples: 2001 });
  expect(orbits[0].orbitalFrequency).toBeCloseTo(outputs.iscoFrequency, 7);
  const power = orbits.map(({ x, flux, energy }) => {
    const [tt, tphi, xx, phiphi] = ["g_tt", "g_tphi", "g_xx", "g_phiphi"].map((name) =>
      solution.evaluate(name, x),
    );
    return 4 * Math.PI * Math.sqrt(xx * (tphi ** 2 - tt * phiphi)) * flux * energy;
  });
  const radiated = power
    .slice(1)
    .reduce((sum, p, i) => sum + ((p + power[i]) / 2) * (orbits[i + 1].x - orbits[i].x), 0);
  // Beyond the last orbit go its binding energy and the work of the torque there.
  const { energy, angularMomentum, orbitalFrequency } = orbits.at(-1);
  const beyond = 1 - energy + orbitalFrequency * (angularMomentum - orbits[0].angularMomentum);
  expect((radiated + beyond) / efficiency).toBeCloseTo(1, 3);
});

/** The inverse radius of a ray about Schwarzschild after it has turned through an angle, from u″ = 3u² − u. */
function inverseRadius(impact, angle) {
  const h = angle / 2000;
  let [u, slope] = [0, 1 / impact];
  for (let i = 0; i < 2000 && u < 0.5 && u >= 0; i++) {
    u += (h * slope) / 2;
    slope += h * (3 * u * u - u);
    u += (h * slope) / 2;
  }
  return u;
}

test("Schwarzschild's image is Luminet's, in the direct image and in the next", async () => {
  const [size, view, i] = [120, 9, Math.PI / 3];
  const { intensity } = await image(solve(await loadTheory("schwarzschild")), {
    inclination: 60,
    size,
    view,
    jobs: 1,
  });
  // Luminet, Astron. Astrophys. 75, 228 (1979): a ray stays in a plane, which meets the disk every half turn.
  const luminet = (column, row) => {
    const [a, b] = [column, row].map((pixel) => view * ((2 * pixel) / size - 1));
    const first = Math.atan2(Math.hypot(a, b) * Math.cos(i), -b * Math.sin(i));
    const radii = [0, 1, 2].map((order) => 1 / inverseRadius(Math.hypot(a, b), first + order * Math.PI));
    const order = radii.findIndex((r) => r > 6 && r < 20);
    const r = radii[order];
    const shift = Math.sqrt(1 - 3 / r) / (1 + (a * Math.sin(i)) / r ** 1.5);
    return { order, value: order < 0 ? 0 : (shift ** 4 * kerrFlux(1e-9, r)) / Math.PI };
  };
  const checked = { [-1]: 0, 0: 0, 1: 0 };
  for (let pixel = 0; pixel < size * size; pixel += 7) {
    const [column, row] = [pixel % size, Math.floor(pixel / size)];
    const corners = [0, 1].flatMap((dx) => [0, 1].map((dy) => luminet(column + dx, row + dy)));
    const { order } = corners[0];
    const isNearRing =
      Math.abs(Math.hypot(column - size / 2, row - size / 2) - (5.3 * size) / (2 * view)) < 3;
    if (corners.some((corner) => corner.order !== order) || (order < 0 && isNearRing)) continue;
    expect(1e5 * intensity[pixel]).toBeCloseTo(
      (1e5 * corners.reduce((sum, { value }) => sum + value, 0)) / 4,
      3,
    );
    checked[order]++;
  }
  expect(Math.min(...Object.values(checked))).toBeGreaterThan(5);
});

test("threads draw the same picture, and the side that approaches is the brighter", async () => {
  const solution = await kerr(0.9);
  const progress = [];
  const [one, two] = [
    await image(solution, { size: 48, jobs: 1 }),
    await image(solution, { size: 48, jobs: 2, onProgress: (rows) => progress.push(rows) }),
  ];
  expect(two.intensity).toEqual(one.intensity);
  expect([progress.length, progress.at(-1)]).toEqual([2, 48]);
  expect(one.intensity.indexOf(Math.max(...one.intensity)) % 48).toBeLessThan(24);
  expect(one.drift).toBeLessThan(1e-4);
});

test.each([0, 90, 180])(
  "at %d degrees no ray is lost, and the picture is symmetric about the a axis",
  async (inclination) => {
    const { intensity, notes, apparentLuminosity } = await image(await kerr(0.5), {
      size: 24,
      inclination,
      jobs: 1,
    });
    expect(notes).toEqual([]);
    expect(apparentLuminosity).toBeGreaterThan(0);
    for (let row = 0; row < 12; row++)
      for (let column = 0; column < 24; column++)
        expect(1e5 * intensity[24 * row + column]).toBeCloseTo(1e5 * intensity[24 * (23 - row) + column], 3);
  },
);

test.skipIf(lacks("python3:astropy"))(
  "the command writes a PNG, a table, and FITS that astropy finds sound",
  async () => {
    const name = `it's <a> "hole" & é.eq`;
    const { json, exec, read, path } = folder({ [name]: "use schwarzschild" });
    const printed = json("image --size 40 --out disk.png --fits disk.fits --orbits disk.csv", name);
    expect(decode(readFileSync(path("disk.png"))).width).toBeGreaterThan(500);
    expect(read("disk.csv")).toMatch(/^x,radius,orbitalFrequency,radialFrequency,verticalFrequency/);
    const script = `import json; from astropy.io import fits; from astropy.wcs import WCS
file = fits.open("disk.fits"); file.verify("exception"); header = file[0].header
print(json.dumps([file[0].data.ravel().tolist(), header["EFFIC"], WCS(header).all_pix2world([[-0.5, 39.5]], 0)[0].tolist()]))`;
    const [pixels, efficiency, corner] = JSON.parse(exec(PYTHON, ["-W", "error", "-c", script]).stdout);
    expect(pixels).toEqual([
      ...(await image(solve(await loadTheory("schwarzschild")), { size: 40 })).intensity,
    ]);
    expect([efficiency, ...corner]).toEqual(
      [printed.efficiency, -printed.view, printed.view].map((v) => expect.closeTo(v, 12)),
    );
  },
);
