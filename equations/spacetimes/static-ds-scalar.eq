# A scalar on the static-ds spacetime, regular on both horizons. Its `asymptote` is its value in empty space.

use any-scalar

field matter
guess matter = asymptote
vacuum matter = asymptote

equation variation(matter) = 0
at x = 0: matter' = 0
at x = 1: matter' = 0

output horizonScalar = matter(0)
output cosmologicalScalar = matter(1)

role horizonValue: horizonScalar
