import { expect, test } from "vitest";
import { outermostRoot } from "../../src/core/kernel/outermost-root.js";
import { check, loadTheory, solve } from "../../src/index.js";
import { agreementChecks } from "../../src/studies/checks/symbolic.js";
import { expectOutputs, KINETIC, MAXWELL, theoryOf } from "../support/theories.js";

const AXIS = { from: 0, to: 1, points: [0.1, 0.3, 0.5, 0.7, 0.9] };

test("two roots between the same two points are seen, and a near miss is no root", () => {
  const dip = (depth) => (x) => (x - 0.2) * ((x - 0.62) ** 2 - depth);
  expect(outermostRoot(AXIS, dip(1e-6))).toBeCloseTo(0.621, 13);
  expect(outermostRoot(AXIS, dip(-1e-6))).toBeCloseTo(0.2, 13);
  expect(outermostRoot(AXIS, dip(1e-6), NaN, (x) => (x - 0.6) ** 2)).toBeCloseTo(0.619, 13);
});

test("of two light rings, the one with the least impact parameter casts the shadow", async () => {
  const theory = await theoryOf(
    `spacetime static; scalar psi; ${MAXWELL}; action R - 2 * ${KINETIC} - exp(0.9 * psi^2) * F_{a b} * F^{a b}`,
  );
  const solution = solve(theory, { nodes: 0, fix: { mass: 1 }, set: { q: 1.066 } });
  // The least of r/N outside the horizon, by an independent solver.
  expect(solution.outputs.shadowRadius).toBeCloseTo(3.145114, 6);
  expect(solution.notes).toContainEqual(expect.stringContaining("several light rings"));
});

test.each([
  [1, 0],
  [3, 2.4],
])("light leaves Reissner and Nordström's ring at the known rate, at rh = %f and q = %f", async (rh, q) => {
  const solution = solve(await loadTheory("reissner-nordstrom"), { set: { rh, q } });
  const mass = (rh + (q * q) / rh) / 2;
  const r = (3 * mass + Math.sqrt(9 * mass ** 2 - 8 * q * q)) / 2;
  const f = 1 - (2 * mass) / r + (q / r) ** 2;
  expectOutputs(solution, { lightRingLyapunov: Math.sqrt(f * (3 * mass * r - 4 * q * q)) / r ** 2 }, 1e-9);
  expect(solution.notes).toEqual([]);
});

const HORNDESKI = `spacetime static; scalar psi; X = -${KINETIC} / 2; H_{a b} = nabla_{a}(nabla_{b}(psi))`;

test("where Wald's formula would break the first law, there is no entropy, and a note", async () => {
  // The linear coupling to the Gauss-Bonnet invariant, in Horndeski's form.
  const theory = await theoryOf(`${HORNDESKI}; parameter alpha = 0.01; G5(p) = -8 * alpha * log(abs(p))
cubic = box(psi)^3 - 3 * box(psi) * H_{a b} * H^{a b} + 2 * H^{a}_{b} * H^{b}_{c} * H^{c}_{a}
action R + 2 * X + G5(X) * G^{a b} * H_{a b} - G5'(X) * cubic / 6; guess psi = 0.04 * (1 - x^2)`);
  const { outputs, notes } = solve(theory);
  expect(outputs.mass).toBeCloseTo(
    solve(await loadTheory("sgb-linear"), { set: { alpha: 0.01 } }).outputs.mass,
    9,
  );
  expect([outputs.entropy, notes]).toEqual([null, [expect.stringContaining("there is no entropy")]]);
  expect((await check(theory)).checks.find(({ name }) => name === "first law")).toMatchObject({
    status: "skipped",
  });
});

test("an action with a root keeps its entropy if it is smooth on the horizon", async () => {
  const theory = await theoryOf(`${HORNDESKI}; action R + 4 * (1 - sqrt(1 - X)) + psi * GB / 50`);
  const solution = solve(theory);
  expectOutputs(solution, { entropy: Math.PI * (1 + 0.08 * solution.outputs.horizonScalar) }, 1e-9);
  expect(solution.notes).toEqual([]);
});

test("a scalar has no charge if it has a mass, unless it mixes with one that has none", async () => {
  const two = `spacetime static; scalar psi, xi; parameter mu = 1; free = R - ${KINETIC} - nabla_{a}(xi) * nabla^{a}(xi)`;
  const apart = await theoryOf(`${two}; action free - mu^2 * psi^2 + (psi + xi) * GB / 100`);
  const { outputs } = solve(apart);
  expect([outputs.scalarCharge_psi, outputs.scalarCharge_xi > 0.01]).toEqual([0, true]);
  const massless = solve(apart, { set: { mu: 0 } }).outputs;
  expect(massless.scalarCharge_psi).toBeCloseTo(massless.scalarCharge_xi, 10);

  // The sum is massless, with the linear coupling's D = 16π α T.
  const mixed = solve(await theoryOf(`${two}; action free - mu^2 * (psi - xi)^2 + psi * GB / 100`));
  expectOutputs(mixed, { scalarCharge_psi: 0.04 * Math.PI * mixed.outputs.temperature }, 1e-8);
});

test.each([0, 1])("Λ = %f on the anti-de Sitter spacetime is refused for what it is", async (Lambda) => {
  const theory = await loadTheory("schwarzschild-ads");
  expect(() => solve(theory, { set: { Lambda } })).toThrow("needs a negative cosmological constant");
});

test.each([0.01, 3])(
  "a vector that needs a radial part is refused for that, at a coupling of %f",
  async (beta) => {
    const theory = await theoryOf(
      `spacetime static; ${MAXWELL}; action R - F_{a b} * F^{a b} + ${beta} * A_{a} * A^{a} * nabla_{b}(A^{b})`,
    );
    expect(() => solve(theory)).toThrow("needs A to have a radial part");
  },
);

test.each([
  "spacetime static; action R + lambda * R^{a b}_{c d} * R^{c d}_{e f} * R^{e f}_{a b}",
  `spacetime rotating; scalar psi with odd parity; action R - ${KINETIC} + lambda * psi * dual(R_{a b c d}) * R^{a b c d}`,
])("an equation must follow from the terms of higher order too: %s", async (text) => {
  const equation = text.includes("psi") ? "box(psi) = 0" : "G_{a b} = 0";
  await expect(theoryOf(`${text}; parameter lambda = 0.0001; equation ${equation}`)).rejects.toThrow(
    `the equation ${equation} doesn't follow from the action`,
  );
});

test("check sees an equation that is wrong only with spin", async () => {
  const axion = `spacetime rotating; ${MAXWELL}; scalar psi with odd parity; source = F_{a b} * dual(F^{a b})
action R - F_{a b} * F^{a b} - ${KINETIC} + psi * source / 10`;
  const statusWith = async (equation) =>
    (await agreementChecks(await theoryOf(`${axion}; equation ${equation}`)))[0].status;
  expect([await statusWith("box(psi) = 0"), await statusWith("20 * box(psi) = -source")]).toEqual([
    "failed",
    "passed",
  ]);
});

test("a massive scalar's Yukawa charge is the one that its tail shows, and can be fixed", async () => {
  const mu = 0.05;
  const theory = await theoryOf(
    `spacetime static; scalar psi; parameter mu = ${mu}; action R - ${KINETIC} / 2 - mu^2 * psi^2 / 2 - psi^4 / 5 + psi^2 * GB / 8`,
  );
  const solution = solve(theory, { nodes: 0, set: { rh: 1.13 }, tol: 1e-10 });
  const { mass, yukawaCharge, scalarFalloff: p } = solution.outputs;
  expect(p).toBeCloseTo(1 + mu * mass, 8);

  // Far out the scalar is a test field on Schwarzschild. With ψ = v e^(−μr) / r^p, integrate v inwards by Runge and Kutta.
  const [radius, psi] = ["radius", "psi"].map((name) => solution.evaluate(name, 0.9965));
  const slopes = (r, [v, dv]) => {
    const [f, k] = [1 - (2 * mass) / r, mu + p / r];
    const friction = 2 / r + (2 * mass) / (r * r * f);
    return [dv, (2 * k - friction) * dv - (k * k + p / (r * r) - friction * k - (mu * mu) / f) * v];
  };
  const [far, steps] = [2e5, 1e5];
  const h = (radius - far) / steps;
  const first = -(slopes(far, [1, 0])[1] * far) / (2 * mu);
  let y = [1 - first, first / far];
  for (let i = 0; i < steps; i++) {
    const stage = (share, k) =>
      slopes(far + (i + share) * h, [y[0] + share * h * k[0], y[1] + share * h * k[1]]);
    const k1 = stage(0, y);
    const k2 = stage(0.5, k1);
    const k3 = stage(0.5, k2);
    const k4 = stage(1, k3);
    y = y.map((value, j) => value + (h * (k1[j] + 2 * k2[j] + 2 * k3[j] + k4[j])) / 6);
  }
  expect((psi * Math.exp(mu * radius) * radius ** p) / y[0] / yukawaCharge).toBeCloseTo(1, 6);

  const fixed = solve(theory, { restart: solution, fix: { yukawaCharge: 0.15 } });
  expect(fixed.outputs.yukawaCharge).toBeCloseTo(0.15, 7);
});
