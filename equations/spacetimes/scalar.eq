# What `scalar psi` brings, with `matter` for psi and `asymptote` for its value at infinity.

use any-scalar

field matter
guess matter = asymptote

equation variation(matter) = 0
at x = 0: matter' = 0
at x = 1: matter = asymptote

output scalarCharge = (isScreened - 1) * L * mean(matter', 1) / 2
output horizonScalar = mean(matter, 0)

vacuum matter = asymptote
export matter = matter
dimension 1: scalarCharge
role charge: scalarCharge
role horizonValue: horizonScalar
