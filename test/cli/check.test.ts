import { expect, test } from "vitest";
import { check, parseTheory, solve } from "../../src/index.js";

// Reissner-Nordström's hole has q < rh, so at these parameters there is only the one with hair.
const SCALARIZED = `spacetime static
scalar psi
parameter q = 0.5
vector A with charge q
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - 2 * nabla_{a}(psi) * nabla^{a}(psi) - exp(0.9 * psi^2) * F_{a b} * F^{a b}`;
const OVERCHARGED = { set: { q: 1.05 }, nodes: 0, tol: 1e-6 };

test("check tests the solution with the nodes that are asked for, or that of a restart", async () => {
  const theory = await parseTheory(SCALARIZED);
  for (const options of [OVERCHARGED, { restart: solve(theory, OVERCHARGED), tol: 1e-6 }]) {
    const { passed, checks } = await check(theory, options);
    expect(checks.find(({ name }) => name === "first law")).toMatchObject({ status: "passed" });
    expect(passed).toBe(true);
  }
  const bald = await check(theory, { set: { q: 0.01 }, nodes: 0 });
  expect(bald.passed).toBe(false);
});
