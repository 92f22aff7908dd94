# What `scalar kappa with odd parity` brings, with `matter` for kappa. It changes sign across the equator,
# so its means over the sphere vanish, and far away it is a dipole: matter → scalarDipole cos(theta) / r².

use any-scalar

field matter
guess matter = 0

equation variation(matter) = 0
at x = 0: matter' = 0
at x = 1: matter = 0

output scalarCharge = 0
output horizonScalar = 0
output scalarDipole = (1 - isScreened) * 3 * L^2 * mean(matter'' * cos(theta), 1) / 8
output poleScalar = matter(0, 0)

export matter = matter
dimension 1: scalarCharge
dimension 2: scalarDipole
role charge: scalarDipole
role horizonValue: poleScalar
