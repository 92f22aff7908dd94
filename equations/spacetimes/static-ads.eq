# Static and spherical, and anti-de Sitter far away, in areal coordinates:
# ds² = -h n² dt² + dr² / h + r² dOmega², with h = 1 + r² / l² - 2 M(r) / r and r = rh / (1 - x²).
# The radius l is solved for, so that the theory may write its cosmological constant as it likes.

spacetime
use static-ads-vector for each vector
ends horizon, ads

# 2 M(r) = rh (1 + k) (1 + x² mu), with k = (rh / l)². Schwarzschild-AdS is n = 1 and mu = 0.
field n, mu
unknown k = 1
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

# In these coordinates both equations are of first order. The θθ equation is checked.
equation N * variation(N) = 0
equation N * variation(N) - a * variation(a) = 0
constraint variation(r) = 0

at x = 0: mu' = 0
at x = 1: n = 1
require mean(N * variation(N), 1) = 0

output mass = rh * (1 + k) * (1 + mu(1)) / 2
output adsRadius = rh / sqrt(k)
energy = mean(stiffness, 1) * mass

use stationary

profile radius = r
profile f = N^2

dimension 1: mass, adsRadius, radius
positive k
role mass: mass
role arealRadius: radius
favourites mass, temperature, entropy, adsRadius
