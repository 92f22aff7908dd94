# An electric potential on the static-ds spacetime. The field on the cosmological horizon is charge / r², and the potential
# is the difference between the horizons.

use vector

shape matter_t = s * matter
require mean(r^2 * matter_t'' / (N' * a), 1) = charge

output electricPotential = matter(1)
output conservedCharge = gaussCharge
