# A magnetic charge on a spherical spacetime, F = magneticCharge sin(theta) dtheta ∧ dphi.

use monopole

shape matter_phi = 0
monopole_{i} = (magneticCharge * (1 - cos(theta)) + matter_phi) * dphi_{i}
constraint variation(matter_phi) = 0:
    "matter has no gauge symmetry in this theory, so it can't have a magnetic charge"
