// The posterior of EdGB's coupling from the shadow of a spinning black hole of known mass, seen 17° from its axis.
// The measurements are made up, in units of the mass. Kerr's shadow at this spin has an area radius of 5.09.
import { disk, loadTheory, shadow, solve, sweep } from "bhforge";

const inclination = 17;
const measured = { areaRadius: { value: 5.06, sigma: 0.005 }, chi: { value: 0.6, sigma: 0.02 } };

const edgb = await loadTheory("edgb", { spacetime: "rotating" });
const settings = { fix: { mass: 1 }, tol: 1e-5 };

// The shadow is smooth in both parameters, so polynomials through a few black holes give all the others.
const alphas = [0, 0.015, 0.05, 0.085, 0.1];
const chis = [0.52, 0.6, 0.68];
const { points } = await sweep(edgb, {
  ...settings,
  vary: { alpha: alphas, chi: chis },
  carry: [{ study: "shadow", inclination, tol: settings.tol }],
});
const lagrange = (nodes, node, at) =>
  nodes.reduce((product, other) => (other === node ? product : (product * (at - other)) / (node - other)), 1);
const areaRadius = (alpha, chi) =>
  points.reduce(
    (sum, { parameters, columns }) =>
      sum +
      columns.shadowAreaRadius *
        lagrange(alphas, parameters.alpha, alpha) *
        lagrange(chis, parameters.chi, chi),
    0,
  );

// A flat prior on alpha / M². The spin also shrinks the shadow, so it is summed over.
const gaussian = (x, { value, sigma }) => Math.exp(-(((x - value) / sigma) ** 2) / 2);
const grid = (nodes) =>
  Array.from({ length: 201 }, (_, i) => nodes[0] + (i / 200) * (nodes.at(-1) - nodes[0]));
const weights = grid(alphas).map((alpha) =>
  grid(chis).reduce(
    (sum, chi) => sum + gaussian(chi, measured.chi) * gaussian(areaRadius(alpha, chi), measured.areaRadius),
    0,
  ),
);

function quantile(share) {
  let left = share * weights.reduce((a, b) => a + b);
  return grid(alphas)[weights.findIndex((weight) => (left -= weight) <= 0)];
}
const [low, median, high] = [0.05, 0.5, 0.95].map(quantile);
console.log(
  `alpha / M² = ${median.toFixed(4)}, and 90% of the posterior lies from ${low.toFixed(4)} to ${high.toFixed(4)}`,
);

const best = solve(edgb, { ...settings, set: { alpha: median, chi: measured.chi.value } });
console.log(
  `there the shadow's area radius is ${shadow(best, { inclination }).areaRadius.toFixed(3)},`,
  `and a disk's efficiency ${disk(best).efficiency.toFixed(4)}`,
);
