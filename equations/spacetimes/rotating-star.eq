# A spinning star with a regular centre, symmetric about the equator, in quasi-isotropic coordinates.

spacetime
use regular-centre
use star-scalar for each scalar
use rotating-star-complex-scalar for each complex scalar

coordinate theta in [0, pi / 2]
reduces to star

field n, A, B, w
guess A = exp(-potential)
guess B = exp(-potential)
guess w = 0

shape a = stretch * A
shape b = radial * A
shape c = radial * B * sin(theta)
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
at x = 0: w' = 0
at x = 1: A = 1
at x = 1: B = 1
at x = 1: w = 0

output angularMomentum = -L^2 * mean(w', 1) / 4

profile g_tt = -N^2 + c^2 * W^2
profile g_tphi = -c^2 * W
profile g_xx = a^2
profile g_thetatheta = b^2
profile g_phiphi = c^2

dimension 1: g_tphi
dimension 2: angularMomentum, g_xx, g_thetatheta, g_phiphi
role angularMomentum: angularMomentum
favourites angularMomentum
