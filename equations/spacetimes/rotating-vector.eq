# An electric potential on the rotating spacetime, with the magnetic one that the rotation induces.

use vector

field matter_magnetic
unknown matter_potential = charge / rh
guess matter_magnetic = 0

shape matter_phi = L * matter_magnetic * sin(theta)^2
shape matter_t = x^2 * matter - (1 - x^2)^2 * w * matter_magnetic * sin(theta)^2
matter_{i} = matter_t * dt_{i} + matter_x * dx_{i} + matter_phi * dphi_{i}

equation variation(matter_phi) - W * variation(matter_t) = 0
at x = 0: matter_magnetic' = 0
at x = 1: matter_magnetic = 0
at x = 1: matter = matter_potential
require mean(2 * matter + matter', 1) = 2 * charge / L

output electricPotential = matter_potential
output conservedCharge = gaussCharge
export matter_t = matter_t
export matter_phi = matter_phi
