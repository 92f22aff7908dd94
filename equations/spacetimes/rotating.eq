# Stationary, axisymmetric and symmetric about the equator, in quasi-isotropic coordinates.

spacetime
use flat-end
use stationary
use scalar for each scalar
use rotating-odd-scalar for each odd scalar
use rotating-complex-scalar for each complex scalar
use rotating-vector for each vector
use rotating-dyonic-vector for each dyonic vector, magnetic vector
use rotating-neutral-vector for each neutral vector

coordinate theta in [0, pi / 2]
use chosen-spin without complex scalar

field n, A, B, w
unknown L = rh / sqrt(kerrMass * (2 * kerrMass + 1))
unknown horizonW = chi / (2 * kerrMass + 1)

continues n: n
continues w: A, B

shape a = 2 * L * A / (1 - x^2)^2
shape b = L * A / (1 - x^2)
shape c = L * B * sin(theta) / (1 - x^2)
shape W = (1 - x^2)^2 * w / L
shape shear = 0
polar_{i} = dtheta_{i} + shear * dx_{i}
azimuthal_{i} = dphi_{i} - W * dt_{i}
vacuum b = x
vacuum c = x * sin(theta)

equation variation(N) = 0
equation a * variation(a) + b * variation(b) = 0
equation variation(c) = 0
equation variation(W) = 0
constraint a * variation(a) - b * variation(b) = 0
constraint variation(shear) = 0

at x = 0: A' = 0
at x = 0: B' = 0
at x = 0: w = horizonW
at x = 1: A = 1
at x = 1: B = 1
at x = 1: w = 0
require horizonArea = 4 * pi * rh^2

# The first guess is Kerr, in units of L, in the well of any cloud round it.
kerrMass = 1 / (2 * sqrt(1 - chi^2))
kerrSpin = chi * kerrMass * (1 - x^2)
kerrRadius = kerrMass * (1 - x^2) + (1 + x^2) / 2
kerrSigma = kerrRadius^2 + (kerrSpin * cos(theta))^2
kerrP = (kerrRadius^2 + kerrSpin^2)^2 - (kerrSpin * x * sin(theta))^2
well = exp(total(cloudPotential))
guess n = sqrt(kerrSigma / kerrP) * well
guess A = sqrt(kerrSigma) / well
guess B = sqrt(kerrP / kerrSigma) / well
guess w = 2 * kerrMass * kerrSpin * kerrRadius / kerrP

output angularMomentum = -L^2 * mean(w', 1) / 4
output horizonAngularVelocity = horizonW / L
work horizonAngularVelocity, mean(stiffness, 1) * angularMomentum

# Circular geodesics in the equator, with s = 1 for dphi/dt > 0 and s = -1 for the other way.
gtt = -N^2 + c^2 * W^2
gtphi = -c^2 * W
gphiphi = c^2
frequency(s) = (-gtphi' + s * sqrt(gtphi'^2 - gtt' * gphiphi')) / gphiphi'
clockRate(s) = N^2 - c^2 * (frequency(s) - W)^2
moment(s) = c^2 * (frequency(s) - W)

# The light ring is where the clock stops; at the ISCO the angular momentum, moment / sqrt(clockRate), is least.
marginality(s) = 2 * (moment(s))' * clockRate(s) - moment(s) * (clockRate(s))'
prograde = frequency(1)
retrograde = frequency(-1)

output lightRingFrequency = prograde(root(clockRate(1)))
output iscoFrequency = prograde(root(marginality(1)))
output lightRingFrequencyRetrograde = retrograde(root(clockRate(-1)))
output iscoFrequencyRetrograde = retrograde(root(marginality(-1)))

output ergosurfaceCircumference = 2 * pi * c(root(N - abs(W) * c))
output polarToEquatorial = 2 * mean(b / sin(theta), 0) / (pi * c(0))

use multipoles without complex scalar

profile g_tt = gtt
profile g_tphi = gtphi
profile g_xx = a^2
profile g_thetatheta = b^2
profile g_phiphi = gphiphi

legend The metric is g_tt dt^2 + 2 g_tphi dt dphi + g_xx dx^2 + g_thetatheta dtheta^2 + g_phiphi dphi^2, and x = (rho - rhoH) / (rho + rhoH).
export g_tt = gtt
export g_tphi = gtphi
export g_xx = a^2
export g_thetatheta = b^2
export g_phiphi = gphiphi
export rhoH = L / 4

dimension 1: ergosurfaceCircumference, g_tphi
dimension 2: angularMomentum, g_xx, g_thetatheta, g_phiphi
dimension -1: horizonAngularVelocity, lightRingFrequency, iscoFrequency,
    lightRingFrequencyRetrograde, iscoFrequencyRetrograde
role angularMomentum: angularMomentum
role horizonAngularVelocity: horizonAngularVelocity
favourites iscoFrequency
