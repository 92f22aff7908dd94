# The black hole of a Gaussian source, given by its metric (Nicolini, Smailagic and Spallucci, gr-qc/0510112).
# Their theta is ell^2.
parameter M = 1
parameter ell = 0.4

f = 1 - 4 * M / (sqrt(pi) * r) * lowerGamma(3 / 2, r^2 / (4 * ell^2))
line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2
