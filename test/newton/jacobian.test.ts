import { expect, test, vi } from "vitest";
import { seededRandom } from "../../contract/random.js";
import { ChebyshevAxis } from "../../src/core/grids/chebyshev-axis.js";
import { gridFor } from "../../src/core/grids/grid.js";
import { largest, plus } from "../../src/core/linear/vectors.js";
import { DiscreteSystem } from "../../src/core/newton/system.js";
import { firstGuess } from "../../src/studies/search/guess.js";
import { problemOf } from "../../src/studies/search/problem.js";
import { loadTheory } from "../../src/index.js";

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
