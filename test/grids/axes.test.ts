import fc from "fast-check";
import { expect, test } from "vitest";
import { sphereRule } from "../../src/core/grids/angular.js";
import { ChebyshevAxis } from "../../src/core/grids/chebyshev-axis.js";
import { DifferenceAxis } from "../../src/core/grids/difference-axis.js";
import { Grid } from "../../src/core/grids/grid.js";
import { newtonWeights } from "../../src/core/grids/polynomials.js";
import { sample, transfer } from "../../src/core/grids/transfer.js";
import { dot, evenlySpaced } from "../../src/core/linear/vectors.js";

test("the one-sided first derivative is (−3 u₀ + 4 u₁ − u₂) / (2 Δx)", () => {
  const weights = new Float64Array(9);
  newtonWeights([0, 0.5, 1], 0, 3, 0, weights);
  expect([...weights.subarray(3, 6)]).toEqual([-3, 4, -1]);
});

test("Newton's weights differentiate powers exactly on any nodes", () => {
  const gaps = fc.array(fc.double({ min: 0.3, max: 1, noNaN: true }), { minLength: 3, maxLength: 9 });
  const property = fc.property(gaps, fc.double({ min: 0.2, max: 1, noNaN: true }), (steps, share) => {
    const nodes = steps.map((_, i) => steps.slice(0, i + 1).reduce((a, b) => a + b) / steps.length);
    const [count, x] = [nodes.length, share * nodes.at(-1)];
    const weights = new Float64Array(3 * count);
    newtonWeights(nodes, 0, count, x, weights);
    const p = count - 1;
    [x ** p, p * x ** (p - 1), p * (p - 1) * x ** (p - 2)].forEach((exact, d) =>
      expect(
        dot(
          nodes.map((node) => node ** p),
          weights.subarray(d * count),
        ),
      ).toBeCloseTo(exact, 7),
    );
  });
  fc.assert(property, { seed: 1 });
});

test("a stencil has r + 1 points where it is central, and one more where it is not", () => {
  const axis = new DifferenceAxis(evenlySpaced(0, 1, 101), 12);
  expect([0, 4, 5, 50, 93, 94].map((point) => axis.stencilAtPoint(2, point).count)).toEqual([
    14, 14, 13, 13, 13, 14,
  ]);
});

const AXES = {
  "one element": new ChebyshevAxis([0, 1], [20]),
  "three elements": new ChebyshevAxis([0, 0.1, 0.6, 1], [12, 16, 14]),
  "uneven differences": new DifferenceAxis(
    evenlySpaced(0, 1, 60).map((t) => (t + t * t) / 2),
    10,
  ),
};

test.each(Object.keys(AXES))("%s: jets of exp(2x) cos 2θ are right, after a transfer too", (name) => {
  const first = sample(
    new Grid(AXES["one element"], 3, [2, 1]),
    [],
    (_, x, theta) => Math.exp(2 * x) * Math.cos(2 * theta),
  );
  const { grid, values } = transfer(first, new Grid(AXES[name], 4, [2, 1]));
  const jets = new Float64Array(12);
  for (const site of grid.sites) {
    grid.jets(values, site, jets, 0);
    const [c, s] = [Math.cos, Math.sin].map((f) => Math.exp(2 * site.x) * f(2 * site.angle.theta));
    [c, 2 * c, 4 * c, -2 * s, -4 * s, -4 * c].forEach((exact, i) =>
      expect([jets[i], jets[6 + i]]).toEqual(Array(2).fill(expect.closeTo(exact, 6))),
    );
  }
});

test("the mean of cos⁴θ over the sphere is 1/5", () => {
  expect(
    sphereRule(4).reduce((sum, { angle, weight }) => sum + weight * Math.cos(angle.theta) ** 4, 0),
  ).toBeCloseTo(1 / 5, 14);
});
