# An electric charge on the rotating spacetime.

use vector
use rotating-potential

unknown matter_potential = charge / rh
at x = 1: matter = matter_potential
require mean(2 * matter + matter', 1) = 2 * charge / L

output electricPotential = matter_potential
output conservedCharge = gaussCharge
