# Linear scalar-Gauss-Bonnet gravity with a scalar of mass mu. It decays exponentially, so it has no charge.
spacetime static
scalar psi
parameter alpha = 0.03
parameter mu = 0.5

action R - nabla_{a}(psi) * nabla^{a}(psi) - mu^2 * psi^2 + 2 * alpha * psi * GB
