# Static and spherical, between the black hole's horizon at x = 0 and a cosmological one at x = 1, in areal coordinates:
# ds² = -h n² dt² + dr² / h + r² dOmega². Time is normalised by n = 1 on the cosmological horizon.

spacetime
use curved-end
use static-ds-scalar for each scalar
use static-ds-vector for each vector, dyonic vector
use spherical-vectors
ends horizon, ds

# log(r / rh) = width * s, and h = width² s (1 - s) H / (1 + width). Smooth functions are even about both ends.
field n, H
unknown width = log((sqrt(4 / k - 3) - 1) / 2)
s = sin(pi * x / 2)^2
shape N = n * width * sin(pi * x) * sqrt(H / (1 + width)) / 2
shape a = pi * areal * sqrt((1 + width) / H)
shape r = areal
areal = rh * exp(width * s)
b = r
c = r * sin(theta)
polar_{i} = dtheta_{i}
azimuthal_{i} = dphi_{i}

vacuum N = sqrt(1 - k * x^2 / (1 + k))
vacuum a = rh / sqrt(1 + k - k * x^2)
vacuum r = rh * x / sqrt(1 + k)

# In these coordinates both equations are of first order. The θθ equation is checked.
equation N * variation(N) * r^2 / rh^2 = 0
equation (N * variation(N) - a * variation(a)) * r^2 / rh^2 = 0
constraint variation(r) = 0

at x = 0: H' = 0
at x = 1: n = 1
at x = 1: H' = 0

# The first guess is Kottler's hole.
growth(u) = (exp(u) - 1) / u
guess n = 1
guess H = (1 + width) * k * growth(width * s) * growth(width * (1 - s)) * (1 + exp(width) + exp(width * s))

# No observer is far away. The mass is that of the charged Kottler metric, 1 - 2 M / r + Q² / r² - k r² / rh², which has
# the same cosmological horizon and the same temperature there.
surfaceGravity = -mean(N' / a, 1)
outer = rh * exp(width)
squaredCharge = outer^2 * (1 - 3 * k * exp(2 * width) + 2 * outer * surfaceGravity)
output mass = outer * (1 - k * exp(2 * width)) / 2 + squaredCharge / (2 * outer)
note unless 1e-6 * exp(4 * width) - abs(1 - 2 * mass / rh + squaredCharge / rh^2 - k):
    "this is not the Reissner-Nordström-de Sitter metric, and the mass is that of the one which has the same"
    "cosmological horizon and temperature there"

output cosmologicalRadius = outer
output cosmologicalTemperature = surfaceGravity / (2 * pi)

use stationary

# The first law relates the two horizons, and has no energy.
energy = 0
work cosmologicalTemperature, mean(stiffness * horizonIntegrand, 1) / (4 * obeysWald)

# Stable orbits also have an outer edge, where the angular momentum is greatest.
use circular-orbits
isco = root(marginality, (r * N' - N * r') / (r^3 * N'))

profile radius = r
profile f = N^2

dimension 1: mass, cosmologicalRadius, radius
dimension -1: cosmologicalTemperature
positive width, cosmologicalTemperature
role mass: mass
role arealRadius: radius
favourites mass, temperature, entropy, cosmologicalTemperature
