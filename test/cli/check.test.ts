import { expect, test } from "vitest";
import { check, parseTheory, solve } from "../../src/index.js";

// Reissner-Nordström's hole has q < rh, so at these parameters there is only the one with hair.
const SCALARIZED = `spacetime static
scalar psi
parameter q = 0.5
vector A with charge q
F_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})
action R - 2 * nabla_{a}(psi) * nabla^{a}(psi) - exp(0.9 * psi^2) * F_{a b} * F^{a b}`;

test("check tests the solution with the nodes that are asked for", async () => {
  const { checks } = await check(await parseTheory(SCALARIZED), { set: { q: 1.001 }, nodes: 0, tol: 1e-4 });
  expect(checks.filter(({ status }) => status !== "passed")).toEqual([]);
});

test("check keeps the parameters of a restart", async () => {
  // There is a solution only for p > 0.
  const theory = await parseTheory(`coordinate x in [0, 1]
field u
parameter p = -1
equation u' = 0
at x = 0: u^2 = p
guess u = 1`);
  expect((await check(theory)).passed).toBe(false);
  expect((await check(theory, { restart: solve(theory, { set: { p: 2 } }) })).passed).toBe(true);
});
