"""Infer the coupling of Einstein-dilaton-Gauss-Bonnet gravity from a ringdown, with emcee.

The measurement is made up: the frequency and the damping rate of a static hole's fundamental mode, with the mass
known. The model is that mode, followed along a sweep and interpolated.
"""

import bhforge
import emcee  # type: ignore[import]
import numpy as np

INJECTED = 0.08
LARGEST = 0.12
#: Of M omega's real and imaginary parts, as a detector in space may measure them.
SIGMA = 1e-4
#: Through 13 points, this is far more accurate than the measurement.
DEGREE = 8
WALKERS, STEPS, BURN_IN = 16, 800, 200

couplings = np.linspace(0, LARGEST, 13)
mode = {"study": "mode", "l": "2", "parity": "polar", "ledBy": "metric"}
family = bhforge.sweep("edgb", {"alpha": couplings}, fix={"mass": 1}, carry=[mode])
model = [
    np.polynomial.Chebyshev.fit(couplings, family.column(f"{part}_l2_polar_metric_n0"), DEGREE)  # type: ignore
    for part in ("real", "imaginary")
]

spectrum = bhforge.modes("edgb", 2, parity="polar", count=1, alpha=INJECTED, fix={"mass": 1})
omega = spectrum.modes[0].omega


def log_posterior(point: list[float]) -> float:
    """The prior is flat in alpha / M²."""
    (alpha,) = point
    if not 0 <= alpha <= LARGEST:
        return -np.inf
    misfits = [part(alpha) - measured for part, measured in zip(model, (omega.real, omega.imag))]
    return float(-sum(misfit**2 for misfit in misfits) / (2 * SIGMA**2))


np.random.seed(1)
sampler = emcee.EnsembleSampler(WALKERS, 1, log_posterior)
sampler.run_mcmc(np.random.uniform(0, LARGEST, (WALKERS, 1)), STEPS)
low, median, high = np.percentile(sampler.get_chain(discard=BURN_IN, flat=True), [5, 50, 95])

print(f"injected {INJECTED} for alpha / M², which rings at M omega = {omega:.6f}")
print(f"inferred {median:.4f}, and with 90% credibility from {low:.4f} to {high:.4f}")
