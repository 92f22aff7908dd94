import { join } from "node:path";
import { expect, test } from "vitest";
import { exportFit, fit, load, loadTheory, save, solve } from "../../src/index.js";
import { BRATU, folder, ROOT } from "../support/command.js";
import { rows as rotatingRows } from "../support/rotating-reference.json";
import { rows } from "../support/static-reference.json";

const moduleOf = async (fitted) =>
  import(`data:text/javascript,${encodeURIComponent(await exportFit(fitted, "javascript"))}`);

test.each([
  ["sgb-linear", 0.013, 1e-9],
  ["edgb", 0.013, 1e-9],
  ["sgb-linear", 0.9 / Math.sqrt(192), 1e-6],
  ["edgb", 0.9 * 0.042907007, 1e-6],
])("the fit of %s up to α = %f is good to %f, as it says", async (name, to, limit) => {
  const theory = await loadTheory(name);
  const fitted = fit(theory, { vary: { alpha: { from: 0.0001, to } } });
  const model = await moduleOf(fitted);
  expect(fitted.error).toBeLessThan(limit);
  for (const { parameters, outputs } of rows.filter(
    (row) => row.theory === name && row.parameters.alpha <= to,
  )) {
    const { alpha } = parameters;
    for (const output of ["mass", "iscoRadius", "lightRingRadius"])
      expect(Math.abs(model[output](alpha) - outputs[output])).toBeLessThan(limit);
    const solution = solve(theory, { set: parameters, tol: 1e-11 });
    for (const field of ["f", "m", "psi"])
      for (const x of [0, 0.123, 0.77, 1])
        expect(Math.abs(model[field](x, alpha) - solution.evaluate(field, x))).toBeLessThan(
          10 * fitted.error,
        );
  }
  expect([model.f(0, to), model.f(1, to), model.m(1, to), model.psi(1, to)]).toEqual([0, 1, 1, 0]);
  expect(() => model.f(0.5, 1.1 * to)).toThrow(RangeError);
});

test("rotating EdGB is fitted to 1e-6 for α / M² up to 0.1 and χ up to 0.7, as it says", async () => {
  const theory = await loadTheory("edgb", { spacetime: "rotating" });
  const fitted = fit(theory, {
    vary: { alpha: { from: 0, to: 0.1 }, chi: { from: 0, to: 0.7 } },
    fix: { mass: 1 },
  });
  expect([fitted.error < 1e-6, fitted.notes]).toEqual([true, []]);
  const { path } = folder();
  save(path("fit.json"), fitted);
  const model = await moduleOf(await load(path("fit.json")));

  const inRange = rotatingRows.filter(
    (row) => row.theory === "edgb" && row.parameters.alpha <= 0.1 && row.parameters.chi <= 0.7,
  );
  expect(inRange.length).toBeGreaterThan(0);
  for (const { parameters, outputs } of inRange)
    for (const [name, value] of Object.entries(outputs))
      expect(model[name](parameters.alpha, parameters.chi) / value, name).toBeCloseTo(1, 6);
  for (const [alpha, chi] of [
    [0.1, 0.7],
    [0.093, 0.61],
    [0.011, 0.68],
  ]) {
    const solution = solve(theory, { set: { alpha, chi }, fix: { mass: 1 } });
    for (const name of ["g_tt", "g_tphi", "g_xx", "g_thetatheta", "g_phiphi", "psi"])
      for (const [x, theta] of [
        [0, 1.5],
        [0.13, 0.2],
        [0.55, 2.2],
        [0.985, 0.9],
      ]) {
        const exact = solution.evaluate(name, x, { theta });
        const error = Math.abs(model[name](x, theta, alpha, chi) - exact) / Math.max(1, Math.abs(exact));
        expect(error, name).toBeLessThan(Math.min(1e-6, 5 * fitted.error));
      }
  }
  const boundaries = [
    model.g_tt(1, 0.4, 0.07, 0.5),
    model.psi(1, 0.4, 0.07, 0.5),
    model.g_phiphi(0.3, 0, 0.07, 0.5),
  ];
  expect(
    [...boundaries, model.g_tt_dx(0, 0.4, 0.07, 0.5), model.g_xx_dtheta(0.3, 0, 0.07, 0.5)].map(Math.abs),
  ).toEqual([1, 0, 0, 0, 0]);
});

test.each([1e-9, 1e12])("at rh = %f a fit is as good as at 1, also in two parameters", async (rh) => {
  const vary = { q: { from: -0.5 * rh, to: 0.5 * rh }, rh: { from: 2 * rh, to: rh } };
  const fitted = fit(await loadTheory("reissner-nordstrom"), { vary, tol: 1e-6 });
  const model = await moduleOf(fitted);
  expect([fitted.error < 1e-7, fitted.notes]).toEqual([true, []]);
  expect(model.mass(0.3 * rh, 1.2 * rh) / rh).toBeCloseTo((1.2 + 0.09 / 1.2) / 2, 7);
  expect(model.A(1, 0.3 * rh, 1.2 * rh)).toBeCloseTo(0.25, 7);
});

test("a fit of hair keeps it, and one across a bifurcation says that it is poor", async () => {
  const theory = await loadTheory("scalarized-gb");
  const { parameters, outputs } = rows.find(
    (row) => row.theory === "scalarized-gb" && row.parameters.alpha > 0.22,
  );
  const { alpha } = parameters;
  const hairy = fit(theory, { vary: { alpha: { from: 0.9 * alpha, to: 1.2 * alpha } }, nodes: 0 });
  expect(Math.abs((await moduleOf(hairy)).scalarCharge(alpha))).toBeCloseTo(
    Math.abs(outputs.scalarCharge),
    8,
  );
  const across = fit(theory, { vary: { alpha: { from: 0.25, to: 0.16 } }, nodes: 0, tol: 1e-6 });
  expect(across.notes.join()).toMatch(/good to .* only/);
});

test("a fit of format version 1 keeps its functions, and gains their derivatives", async () => {
  const fitted = await load(join(ROOT, "test/samples/fit-v1.json"));
  const model = await moduleOf(fitted);
  expect(fitted.held).toEqual({ ...fitted.parameters, [fitted.parameter]: undefined });
  const value = (fitted.from + fitted.to) / 2;
  const solution = solve(await loadTheory(fitted.theory.name), {
    set: { ...fitted.parameters, [fitted.parameter]: value },
  });
  for (const name of ["f", "m", "psi"])
    expect(model[name](0.4, value)).toBeCloseTo(solution.evaluate(name, 0.4), 8);
  expect(model.rhoH(value)).toBeCloseTo(solution.evaluate("rho", 0), 8);
  expect(model.psi_dx(0.4, value)).toBeCloseTo(solution.evaluate("psi", 0.4, { derivative: 1 }), 7);
});

test.each([
  ["fit schwarzschild-ads --vary rh=1:2", 2, /static-ads spacetime can't be fitted/],
  [`fit ${BRATU} --vary lambda=0:1`, 2, /plain problem/],
  ["fit edgb --vary alpha=0:0.01 --vary gamma=1:2 --vary rh=1:2", 2, /one parameter, or two/],
  ["fit edgb --vary alpha=0:0.06", 1, /needs a solution at alpha = 0\.04/],
])("%s is refused", (line, status, message) => {
  expect(folder().run(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
