# The dilaton and axion of heterotic string theory, whose charged, rotating black hole is Sen's (Phys. Rev. Lett. 69, 1006).
# It needs |chi| + (q / M)² / 2 < 1. Only rotation sources the axion, which changes sign across the equator.
spacetime rotating, static
use shared/maxwell-field
scalar phi
scalar kappa with odd parity

dilatonKinetic = 2 * nabla_{a}(phi) * nabla^{a}(phi)
axionKinetic = exp(4 * phi) * nabla_{a}(kappa) * nabla^{a}(kappa) / 2

action R - dilatonKinetic - axionKinetic - exp(-2 * phi) * F2 - kappa * F_{a b} * dual(F^{a b})
