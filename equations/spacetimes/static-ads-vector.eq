# An electric potential on the static-ads spacetime.

use vector

shape matter_t = x^2 * matter
matter_{i} = matter_t * dt_{i} + matter_x * dx_{i}

at x = 1: 2 * matter + matter' = 2 * charge / rh

output electricPotential = matter(1)
output conservedCharge = gaussCharge
