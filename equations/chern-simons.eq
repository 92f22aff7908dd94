# Dynamical Chern-Simons gravity, an axion coupled to the Pontryagin density, as a series in alpha.
# The density vanishes in spherical symmetry, so only a black hole with spin feels it.
spacetime rotating
scalar psi with odd parity
parameter alpha = 0.01

action R - nabla_{a}(psi) * nabla^{a}(psi) + 2 * alpha * psi * dual(R^{a b}_{c d}) * R^{c d}_{a b}
