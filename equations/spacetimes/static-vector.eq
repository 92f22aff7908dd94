# The electric potential on the static spacetime.

use vector

shape matter_t = x^2 * matter
at x = 1: 2 * matter + matter' = 2 * charge / L

output electricPotential = matter(1)
output conservedCharge = gaussCharge
export matter = matter_t
