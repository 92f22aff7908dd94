import { expect, test, vi } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { ChebyshevAxis } from "../../src/core/grids/chebyshev-axis.js";
import { gridFor } from "../../src/core/grids/grid.js";
import { largest, plus } from "../../src/core/linear/vectors.js";
import { DiscreteSystem } from "../../src/core/newton/system.js";
import { firstGuess } from "../../src/studies/search/guess.js";
import { problemOf } from "../../src/studies/search/problem.js";
import { loadTheory } from "../../src/index.js";
import { NewtonSolver } from "../../src/core/solver/newton-solver.js";

async function linearised(name, [points, modes, stretch], solverName) {
  const { kernel } = await loadTheory(name);
  const grid = gridFor(kernel, new ChebyshevAxis([0, 1], [points], stretch), modes);
  const { values } = firstGuess(problemOf(kernel, { set: { chi: 0.6 } }), grid);
  const system = new DiscreteSystem(kernel, grid, [], solverName);
  system.linearise(values);
  const random = seededRandom(1);
  const direction = system.restrict(values.map((_, i) => (random() - 0.5) / (1 + i / grid.size)));
  return { system, values, direction };
}

test.each(["auto", "bicgstab", "lu"])(
  "with %s, the Jacobian is the residual's derivative, and its solve its inverse, on a stretched grid with an odd field",
  async (solverName) => {
    const { system, values, direction } = await linearised("kerr-sen", [9, 3, 1.5], solverName);
    const step = 1e-9;
    const [above, below] = [step, -step].map((h) =>
      system.residual(plus(values, h, system.expand(direction))),
    );
    const product = system.jacobian.times(direction);
    expect(largest(plus(product, -0.5 / step, plus(above, -1, below)))).toBeLessThan(1e-5 * largest(product));
    expect(largest(plus(system.jacobian.solve(product), -1, direction))).toBeLessThan(1e-7);
  },
);

test("the iterations don't grow with the grid", async () => {
  const counts = [];
  for (const grid of [
    [14, 5],
    [46, 16],
  ]) {
    const { system, values } = await linearised("kerr", grid, "auto");
    const b = system.jacobian.times(system.restrict(values));
    const times = vi.spyOn(system.jacobian, "times");
    expect(largest(plus(system.jacobian.solve(b, 1e-10), -1, system.restrict(values)))).toBeLessThan(1e-7);
    counts.push(times.mock.calls.length);
  }
  expect(counts[0]).toBeGreaterThan(1);
  expect(counts[1]).toBeLessThan(1.5 * counts[0]);
});

test("a kept system serves only its own kernel and the same freed parameters", async () => {
  const [edgb, linear] = [await loadTheory("edgb"), await loadTheory("sgb-linear")];
  const problem = problemOf(edgb.kernel, { fix: { mass: 1 } });
  const [grid] = problem.discretisation.firstGrids(edgb.kernel);
  const solver = new NewtonSolver();
  const system = solver.system(problem, grid);
  for (const other of [
    problemOf(linear.kernel, { fix: { mass: 1 } }),
    problemOf(edgb.kernel, { fix: { mass: 1 }, free: ["alpha"] }),
  ]) {
    expect(solver.system(problem, grid)).toBe(system);
    expect(solver.system(other, grid)).not.toBe(system);
  }
});

test("a surface with a field of first order has a grid no larger than a dense matrix of 100 MB", async () => {
  const { kernel } = await loadTheory("kerr");
  const largestFor = (fields) => {
    const own = { ...kernel, fields };
    const { discretisation } = problemOf(own, {});
    return discretisation.largestSize([...discretisation.firstGrids(own)][0]);
  };
  expect(8 * largestFor(kernel.fields.with(0, { ...kernel.fields[0], order: 1 })) ** 2).toBeLessThan(1e8);
  expect(largestFor(kernel.fields)).toBe(16_000);
});
