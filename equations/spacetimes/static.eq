# Static and spherical, in isotropic coordinates: ds² = -f dt² + m (drho² + rho² dOmega²).
# Schwarzschild is n = w = 1.

spacetime
use flat-end
use stationary
use scalar for each scalar
use yukawa for each scalar
use static-odd-scalar for each odd scalar
use static-vector for each vector, dyonic vector
use static-neutral-vector for each neutral vector
use spherical-vectors

field n, w
unknown L = rh
guess n = 1
guess w = 1

shape a = 2 * L * w / (1 - x^2)^2
shape r = L * w / (1 - x^2)
b = r
c = r * sin(theta)
polar_{i} = dtheta_{i}
azimuthal_{i} = dphi_{i}
vacuum r = x

# The tt equation and the spatial trace are solved; the xx equation is checked. The θθ equation in the
# place of the trace has a solution log(rho), through which small errors would grow large in the mass.
equation variation(N) = 0
equation a * variation(a) + r * variation(r) = 0
constraint variation(a) = 0

at x = 0: w' = 0
at x = 0: L * w = rh
at x = 1: w = 1

use circular-orbits
isco = root(marginality)

profile radius = r
profile f = N^2
profile m = 16 * w^2 / (1 + x)^4

legend The metric is -f dt^2 + m (drho^2 + rho^2 dOmega^2), and x = (rho - rhoH) / (rho + rhoH).
export f = N^2
export m = 16 * w^2 / (1 + x)^4
export rhoH = L / 4

dimension 1: radius
role arealRadius: radius
favourites yukawaCharge, shadowRadius, iscoFrequency
