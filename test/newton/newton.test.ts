import { expect, test } from "vitest";
import { loadTheory, NoSolution } from "../../src/index.js";
import { largest, plus } from "../../src/core/linear/vectors.js";
import { RELAXED, relaxedNewton } from "../../src/core/newton/relaxed-newton.js";
import { firstGuess } from "../../src/studies/search/guess.js";
import { problemOf } from "../../src/studies/search/problem.js";
import { firstGrids } from "../../src/studies/search/first-grids.js";
import { NewtonSolver } from "../../src/core/solver/newton-solver.js";

function scalarNewton(f, slope, start) {
  const relaxations = [];
  let derivative;
  const system = {
    isLinearised: false,
    residual: (u) => u.map(f),
    linearise: (u) => ((derivative = slope(u[0])), u.map(f)),
    correction: (residual) => residual.map((value) => -value / derivative),
    sizeOf: (correction) => largest(correction),
  };
  const onStep = ({ iteration, relaxation }) => iteration > 0 && relaxations.push(relaxation);
  return {
    ...relaxedNewton(system, Float64Array.of(start), { ...RELAXED, tolerance: 1e-14, reuseBelow: 0, onStep }),
    relaxations,
  };
}

test("ω is halved until a step helps, and then grows by 3/2 up to 1", () => {
  // From 4, a full step for atan lands on −18.5, half a step on −7.3, and a quarter on −1.6.
  const { values, relaxations } = scalarNewton(Math.atan, (u) => 1 / (1 + u * u), 4);
  expect(relaxations.slice(0, 5)).toEqual([0.25, 0.375, 0.5625, 0.84375, 1]);
  expect(Math.abs(values[0])).toBeLessThan(1e-14);
});

test("it gives up where there is no root", () => {
  expect(() =>
    scalarNewton(
      (u) => u * u + 1,
      (u) => 2 * u,
      0.7,
    ),
  ).toThrow(NoSolution);
});

test.each([
  ["static", { iscoFrequency: 0.1 }, "spectral"],
  ["static", { shadowRadius: 3 }, "fd"],
  ["rotating", { iscoFrequency: 0.1 }, "spectral"],
])("the Jacobian inverts a small change of the residual (%s, %o, %s)", async (spacetime, fix, method) => {
  const { kernel } = await loadTheory("maxwell-dilaton", { spacetime });
  const problem = problemOf(kernel, { fix, method, set: spacetime === "rotating" ? { chi: 0.4 } : {} });
  const [grid] = firstGrids(problem);
  const { values } = firstGuess(problem, grid);
  const system = new NewtonSolver().system(problem, grid);
  const step = system.correction(system.linearise(values));
  const [above, below] = [1e-4, -1e-4].map((h) => system.residual(plus(values, h, step)));
  const recovered = system.correction(plus(above, -1, below).map((change) => -change / 2e-4));
  expect(largest(plus(recovered, -1, step))).toBeLessThan(1e-5 * largest(step));
});
