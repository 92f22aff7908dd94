# What the stars share. The isotropic radius is rho = L x / (1 - x²), so smooth functions are even in x.
# The matter gives the scale L, and a first guess at the mass and at Newton's potential.

use metric
ends centre, flat

unknown L = total(extent)
require L = total(extent)
radial = L * x / (1 - x^2)
stretch = L * (1 + x^2) / (1 - x^2)^2
potential = total(wellOf(radial))

shape N = n
guess n = exp(potential)
at x = 0: n' = 0
at x = 1: n = 1

vacuum N = 1
vacuum a = 1

output mass = L * mean(n', 1) / 2
output centralLapse = mean(n, 0)
work -1, mean(stiffness, 1) * mass + L * mean(stiffness', 1) / 4

profile rho = radial

dimension 1: L, mass, rho
positive centralLapse
role mass: mass
role isotropicRadius: rho
favourites mass, noetherCharge, centralLapse
