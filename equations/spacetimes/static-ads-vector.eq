# An electric potential on the static-ads spacetime.

use vector

shape matter_t = x^2 * matter
at x = 1: 2 * matter + matter' = 2 * charge / rh

output electricPotential = matter(1)
output conservedCharge = gaussCharge
