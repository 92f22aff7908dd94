import { expect, test } from "vitest";
import { loadTheory, solve } from "../../src/index.js";
import { expectOutputs, plain } from "../support/theories.js";

test("the toy problem takes one Newton step at order 2", async () => {
  const solution = solve(await loadTheory("toy"), { method: "fd", order: 2, tol: 1e-5 });
  expect(solution.iterations).toBe(1);
  expectOutputs(solution, { middle: Math.exp(-0.5) / 2 }, 1e-5);
});

test("Schwarzschild takes three steps from the paper's guess", async () => {
  const solution = solve(await loadTheory("schwarzschild"), { method: "fd", tol: 1e-5 });
  expect(solution.iterations).toBe(3);
  const exact = {
    mass: 0.5,
    temperature: 1 / (4 * Math.PI),
    entropy: Math.PI,
    lightRingRadius: 1.5,
    shadowRadius: Math.sqrt(27) / 2,
  };
  expectOutputs(solution, { ...exact, iscoRadius: 3, iscoFrequency: 2 / 6 ** 1.5 }, 1e-9);
});

test.each([2, 4, 6, 8])("the measured order of convergence is %i", async (order) => {
  // Shorter waves keep the error of a high order above rounding.
  const k = 1 + order ** 2 / 4;
  const theory = await plain(
    `field u; equation u'' = -${k}^2 * u; at x = 0: u = 0; at x = 1: u = sin(${k}); output middle = u(0.5)`,
  );
  const errorOn = (points) =>
    Math.abs(solve(theory, { method: "fd", order, points, tol: 1 }).outputs.middle - Math.sin(k / 2));
  expect(Math.abs(Math.log2(errorOn(61) / errorOn(121)) - order)).toBeLessThan(order / 8);
});

test("the adaptive grid moves its points into a layer before it adds any", async () => {
  const theory = await plain("field u; equation 1e-4 * u'' = u; at x = 0: u = 1; at x = 1: u = 0");
  const nodes = solve(theory, { method: "fd" }).seedGrid.axis.nodes(2);
  expect(nodes).toHaveLength(101);
  expect(nodes[1]).toBeLessThan(0.5 * (1 - nodes[99]));
});

test.each(["gmres", "bicgstab"])("%s agrees with LU", async (linearSolver) => {
  const edgb = await loadTheory("edgb");
  const options = { method: "fd", tol: 1e-7, set: { alpha: 0.04 } };
  expectOutputs(solve(edgb, { ...options, linearSolver }), solve(edgb, options).outputs, 1e-10);
});
