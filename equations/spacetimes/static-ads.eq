# Static and spherical, and anti-de Sitter far away, in areal coordinates:
# ds² = -h n² dt² + dr² / h + r² dOmega², with h = 1 + r² / l² - 2 M(r) / r and r = rh / (1 - x²).

spacetime
use curved-end
use static-ads-scalar for each scalar
use static-ads-vector for each vector, dyonic vector
use spherical-vectors
ends horizon, ads

# 2 M(r) = rh (1 + k) (1 + x² mu), with k = (rh / l)². Schwarzschild-AdS is n = 1 and mu = 0.
field n, mu
guess n = 1
guess mu = 0

# h = x² H / z² carries the horizon's zero and the growth at infinity, so that H is smooth and of order one.
z = 1 - x^2
H = z^2 + k * (1 + z + z^2) - z^3 * (1 + k) * mu
shape N = x * n * sqrt(H) / z
shape a = 2 * rh / (z * sqrt(H))
shape r = rh / z
b = r
c = r * sin(theta)
polar_{i} = dtheta_{i}
azimuthal_{i} = dphi_{i}

vacuum N = sqrt(1 + k * x^2)
vacuum a = rh / sqrt(1 + k * x^2)
vacuum r = rh * x

# In these coordinates both equations are of first order. The θθ equation is checked.
# In the first, the mass is a part in r³ of what cancels against the cosmological constant, so that is done exactly.
shape massFunction = rh * (1 + k) * (1 + x^2 * mu) / 2
shape lapseFactor = n
h = 1 + k * r^2 / rh^2 - 2 * massFunction / r
equation beyondVacuum(N * variation(N), N, lapseFactor * sqrt(h), a, r' / sqrt(h)) = 0
equation N * variation(N) - a * variation(a) = 0
constraint variation(r) = 0

at x = 0: mu' = 0
at x = 1: n = 1

output mass = rh * (1 + k) * (1 + mu(1)) / 2
output adsRadius = rh / sqrt(k)
energy = inVacuum(stiffness) * mass

use stationary

profile radius = r
profile f = N^2

dimension 1: mass, adsRadius, radius
role mass: mass
role arealRadius: radius
favourites mass, temperature, entropy, adsRadius
