import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { expectHole, kaluzaKlein, kerr, kerrNewman, rotating } from "../support/rotating-holes.js";
import { MAXWELL, theoryOf } from "../support/theories.js";

function withoutAction(hole) {
  delete hole.outputs.entropy;
  delete hole.outputs.conservedCharge;
  return hole;
}

test.each([0, 0.3, -0.7, 0.9])("Kerr at χ = %f", async (chi) => {
  expectHole(await rotating("kerr"), kerr(chi));
});

test("Kerr is reached from a guess that is Schwarzschild's", async () => {
  const theory = await theoryOf(
    "spacetime rotating; equation G_{a b} = 0; guess n = 1; guess A = 1; guess B = 1; guess w = 0",
  );
  expect(expectHole(theory, withoutAction(kerr(0.6))).iterations).toBeGreaterThan(1);
});

test("Kerr-Newman, from the action", async () => {
  expectHole(await rotating("kerr-newman"), kerrNewman(0.6, 0.5));
});

test("Kerr-Newman, from the field equations", async () => {
  const einstein = "equation G_{a b} = 2 * F_{a c} * F_{b}^{c} - g_{a b} * F_{c d} * F^{c d} / 2";
  const theory = await theoryOf(
    `spacetime rotating; ${MAXWELL}; ${einstein}; equation nabla^{a}(F_{a b}) = 0`,
  );
  expectHole(theory, withoutAction(kerrNewman(-0.4, 0.3)));
});

test("the Kaluza-Klein black hole", async () => {
  expectHole(await rotating("maxwell-dilaton"), kaluzaKlein(0.5, 0.4));
});

test.each(["lu", "gmres", "bicgstab"])("Kerr with the linear solver %s", async (linearSolver) => {
  expectHole(await rotating("kerr"), kerr(0.5), { linearSolver });
});

test("the spin can be what is solved for", async () => {
  const { outputs } = kerr(0.95);
  const { parameters } = solve(await rotating("kerr"), {
    fix: { mass: 1, horizonAngularVelocity: outputs.horizonAngularVelocity },
    free: ["rh", "chi"],
  });
  expect(parameters.chi).toBeCloseTo(0.95, 8);
});
