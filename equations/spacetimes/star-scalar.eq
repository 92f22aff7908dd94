# A real scalar on a star.

use any-scalar

field matter
guess matter = asymptote

equation variation(matter) = 0
at x = 0: matter' = 0
at x = 1: matter = asymptote

output scalarCharge = (isScreened - 1) * L * mean(matter', 1) / 2
output centralScalar = mean(matter, 0)

vacuum matter = asymptote
dimension 1: scalarCharge
role charge: scalarCharge
role horizonValue: centralScalar
