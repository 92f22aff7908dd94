import { expect, it } from "vitest";
import { complex, distance } from "../../contract/complex.js";
import { loadTheory, modes, solve } from "../../src/index.js";
import { KINETIC, MAXWELL, theoryOf } from "../support/theories.js";
import { expectMode, expectSameMode, modesOf, omegaOf, rotating } from "./rotating-support.js";

/** At M = 1, from an independent solver that linearises the covariant equations by dual numbers. Good to 3e-6. */
const INDEPENDENT = [
  ["edgb", { alpha: 0.05, chi: 0.6 }, 2, complex(0.49087208, -0.08315979), complex(0.49482723, -0.08422149)],
  [
    "sgb-linear",
    { alpha: 0.1, chi: 0.3 },
    2,
    complex(0.41320175, -0.08844872),
    complex(0.42180905, -0.08753081),
  ],
  [
    "sgb-linear",
    { alpha: 0.1, chi: 0.3 },
    3,
    complex(0.65385235, -0.09193209),
    complex(0.67567281, -0.09117935),
  ],
] as const;

it.each(INDEPENDENT)("meets an independent solver: %s, %o, l = m = %d", async (name, set, l, ...exact) => {
  const found = (await modesOf(rotating(name), set, { l })).filter(({ ledBy }) => ledBy === "metric");
  expect(found).toHaveLength(2);
  found.forEach((mode, i) => expectMode(mode, exact[i], 1e-5, 3e-6));
});

it("meets the first shifts of Chung and Yunes (arXiv:2406.11986) at χ = 0.5 to 1%", async () => {
  const alpha = 0.015;
  const zeta = 2 * alpha ** 2;
  const kerr = complex(0.464123026, -0.085638835);
  const found = await modesOf(rotating("sgb-linear"), { alpha, chi: 0.5 });
  [complex(-0.46892, 0.05439), complex(0.14312, -0.03238)].forEach((shift, i) => {
    expect(Math.abs((found[i].real - kerr.re) / zeta / shift.re - 1)).toBeLessThan(0.01);
    expect(Math.abs((found[i].imaginary - kerr.im) / zeta / shift.im - 1)).toBeLessThan(0.01);
  });
});

it("joins the static modes as χ → 0, with a split that is linear in m χ", async () => {
  const options = { parity: "polar", count: 2 };
  const still = await modesOf(loadTheory("edgb"), { alpha: 0.08 }, options);
  const [prograde, retrograde] = [
    await modesOf(rotating("edgb"), { alpha: 0.08, chi: 1e-3 }, { ...options, m: 2 }),
    await modesOf(rotating("edgb"), { alpha: 0.08, chi: 1e-3 }, { ...options, m: -1 }),
  ];
  still.forEach((mode, i) => {
    expect([prograde[i].ledBy, retrograde[i].ledBy]).toEqual([mode.ledBy, mode.ledBy]);
    expect(prograde[i].real - mode.real).toBeGreaterThan(1e-4);
    const [re, im] = ["real", "imaginary"].map((part) => (prograde[i][part] + 2 * retrograde[i][part]) / 3);
    expect(distance(complex(re, im), omegaOf(mode))).toBeLessThan(3e-7);
  });
});

it("keeps two scalars apart whose modes nearly coincide: one mixture has the hair, and the other is free", async () => {
  const two = theoryOf(`spacetime rotating; scalar psi; scalar sigma
action R - ${KINETIC} - nabla_{a}(sigma) * nabla^{a}(sigma) + 2 * (0.018 * psi + 0.024 * sigma) * GB`);
  const found = await modesOf(two, { chi: 0.4 }, { parity: "polar", count: 3 });
  const single = await modesOf(
    rotating("sgb-linear"),
    { alpha: 0.03, chi: 0.4 },
    { parity: "polar", count: 2 },
  );
  expect(found.map(({ ledBy }) => ledBy)).toEqual(["metric", "psi", "sigma"]);
  expectSameMode(found[0], single[0]);
  expectSameMode(found[2], single[1]);
  expect(found[2].real - found[1].real).toBeGreaterThan(1e-4);
});

it("gives the same modes in the string frame as in Einstein's", async () => {
  const matter = `spacetime rotating; scalar psi; ${MAXWELL}; F2 = F_{a b} * F^{a b}`;
  const string = await theoryOf(`${matter}; action exp(-2 * psi) * (R + 4 * ${KINETIC} - F2)`);
  const einstein = await theoryOf(`${matter}; action R - 2 * ${KINETIC} - exp(-2 * psi) * F2`);
  const hole = solve(string, { set: { q: 0.2, chi: 0.4 } });
  // Wald's entropy is the area in Einstein's frame, and Smarr's formula gives the mass there.
  const { entropy, temperature, angularMomentum, horizonAngularVelocity, electricPotential } = hole.outputs;
  const mass =
    2 * (temperature * entropy + horizonAngularVelocity * angularMomentum) +
    0.2 * Math.abs(electricPotential);
  const set = { q: 0.2, chi: angularMomentum / mass ** 2, rh: Math.sqrt(entropy / Math.PI) };
  const [first, second] = [
    await modes(hole, { parity: "axial" }),
    await modes(einstein, { set, parity: "axial" }),
  ];
  expectSameMode(first.modes[0], second.modes[0]);
});

it("calls a hole unstable if a mode grows, and otherwise says that it can't tell", async () => {
  // Its output and its guess mean nothing without spin, from where the modes are followed.
  const bald = await theoryOf(`spacetime rotating; scalar psi; parameter alpha = 0; guess psi = 0 * chi
output gyration = angularMomentum / mass; action R - ${KINETIC} + alpha * psi^2 * GB`);
  // Without spin the scalar's monopole turns unstable at α = 0.1814 rh².
  const growing = await modes(bald, { set: { alpha: 0.25, chi: 0.3 }, l: 0 });
  expect(growing).toMatchObject({ stable: false, reason: null, modes: [{ real: 0, ledBy: "psi" }] });
  expect(growing.modes[0].imaginary).toBeGreaterThan(0);
  const damped = await modes(bald, { set: { alpha: 0.25, chi: 0.3 }, parity: "axial" });
  expect(damped).toMatchObject({
    stable: null,
    reason: expect.stringMatching(/only the modes that are followed/),
  });
});

it("solves massive hair that is too heavy to ring, and says so where it is lighter", async () => {
  const text = `spacetime static, rotating; scalar psi; parameter mu = 1
action R - ${KINETIC} - mu^2 * psi^2 + 0.04 * psi * GB`;
  const [still, spinning] = [await theoryOf(text), await theoryOf(text, { spacetime: "rotating" })];
  const options = { set: { mu: 1.5 }, parity: "polar", count: 1, tol: 1e-5 } as const;
  expectSameMode((await modes(spinning, options)).modes[0], (await modes(still, options)).modes[0]);

  const light = await modes(spinning, { set: { mu: 0.3, chi: 0.2 }, parity: "axial" });
  expect(light).toMatchObject({
    stable: null,
    modes: [],
    sectors: [{ shortfall: expect.stringMatching(/is lost/) }],
  });
  expect(light.notes.join()).toMatch(/psi is massive: its bound states/);
});
