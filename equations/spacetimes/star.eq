# A static, spherical star with a regular centre, in isotropic coordinates: ds² = -n² dt² + w² (drho² + rho² dOmega²).

spacetime
use regular-centre
use star-scalar for each scalar
use star-complex-scalar for each complex scalar

field n, w
guess w = exp(-potential)

shape a = stretch * w
shape r = radial * w
b = r
c = r * sin(theta)
polar_{i} = dtheta_{i}
azimuthal_{i} = dphi_{i}
vacuum r = x

# The tt equation and the spatial trace are solved, and the xx equation is checked.
equation variation(N) = 0
equation a * variation(a) + r * variation(r) = 0
constraint variation(a) = 0

at x = 0: w' = 0
at x = 1: w = 1

profile radius = r
profile f = N^2

dimension 1: radius
role arealRadius: radius
