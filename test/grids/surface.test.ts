import { expect, test } from "vitest";
import { sphereRule } from "../../src/core/grids/angular.js";
import { ChebyshevAxis } from "../../src/core/grids/chebyshev-axis.js";
import { Grid } from "../../src/core/grids/grid.js";
import { FieldSampler } from "../../src/core/grids/sampler.js";
import { bestStretch } from "../../src/core/grids/stretch.js";
import { sample, transfer } from "../../src/core/grids/transfer.js";

const gridOf = (points, stretch, modes = 4) =>
  new Grid(new ChebyshevAxis([0, 1], [points], stretch), modes, [2, 2], ["even", "odd"]);

test.each([0.4, 1, 3])(
  "at a stretch of %f, exp(2x) cos kθ has its jets in both hemispheres, for both parities",
  (stretch) => {
    const first = sample(
      gridOf(30, 1.7, 3),
      [],
      (field, x, theta) => Math.exp(2 * x) * Math.cos((2 + field) * theta),
    );
    const approximation = transfer(first, gridOf(36, stretch));
    const { grid, values } = approximation;
    const jets = new Float64Array(12);
    const expectJets = (x, theta) =>
      [2, 3].forEach((k, field) => {
        const [c, s] = [Math.cos, Math.sin].map((f) => Math.exp(2 * x) * f(k * theta));
        [c, 2 * c, 4 * c, -k * s, -2 * k * s, -k * k * c].forEach((exact, i) =>
          expect(jets[6 * field + i]).toBeCloseTo(exact, 6),
        );
      });
    for (const site of grid.sites.filter((_, i) => i % 7 === 0)) {
      grid.jets(values, site, jets, 0);
      expectJets(site.x, site.angle.theta);
    }
    const sampler = new FieldSampler(approximation);
    for (const [x, theta] of [
      [0, 0],
      [0.3, 1],
      [0.3, 2.5],
      [1, Math.PI],
    ]) {
      sampler.jetsAt(x, theta, jets);
      expectJets(x, theta);
    }
  },
);

test("the mean over the sphere of an odd function vanishes", () => {
  const mean = sphereRule(4).reduce((sum, { angle, weight }) => sum + weight * Math.cos(angle.theta) ** 3, 0);
  expect(mean).toBeCloseTo(0, 15);
});

test.each([
  [0.05, 1],
  [1, 0.05],
  [0.3, 0.3],
])("poles %f below the interval and %f above it are put equally far from it", (below, above) => {
  const solution = sample(
    gridOf(70, 1),
    [],
    (field, x, theta) => (below / (x + below) + above / (1 + above - x)) * Math.cos(field * theta),
  );
  // With x/(1 − x) = k s/(1 − s), their places in s are mirror images if k² is the product of theirs in x/(1 − x).
  const exact = Math.sqrt((below / (1 + below)) * ((1 + above) / above));
  expect(Math.abs(Math.log(bestStretch(solution, 1e-9).stretch / exact))).toBeLessThan(0.25);
});
