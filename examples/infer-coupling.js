// The posterior of EdGB's coupling from a shadow radius, for a black hole of known mass.
// The measurement is made up: general relativity gives sqrt(27) = 5.196 in units of the mass.
import { loadTheory, solve, sweep } from "bhforge";

const measured = { shadowRadius: 5.15, sigma: 0.01 };

const edgb = await loadTheory("edgb");

// A flat prior on alpha / M², up to just short of where the black holes end.
const { points } = await sweep(edgb, {
  vary: { alpha: { from: 0, to: 0.143, count: 287 } },
  fix: { mass: 1 },
});
const weights = points.map(({ converged, outputs }) =>
  converged ? Math.exp(-(((outputs.shadowRadius - measured.shadowRadius) / measured.sigma) ** 2) / 2) : 0,
);

function quantile(share) {
  let left = share * weights.reduce((a, b) => a + b);
  return points[weights.findIndex((weight) => (left -= weight) <= 0)].parameters.alpha;
}
console.log(
  `alpha / M² = ${quantile(0.5)}, and 90% of the posterior lies from ${quantile(0.05)} to ${quantile(0.95)}`,
);

// The best fit needs no scan: fix the shadow as well, and free the coupling.
const best = solve(edgb, {
  set: { alpha: quantile(0.5) },
  fix: { mass: 1, shadowRadius: measured.shadowRadius },
  free: ["rh", "alpha"],
});
console.log(
  `best fit: alpha / M² = ${best.parameters.alpha.toFixed(6)}, psi = ${best.evaluate("psi", 0).toFixed(6)} on the horizon`,
);
