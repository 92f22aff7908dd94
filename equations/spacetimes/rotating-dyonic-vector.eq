# A vector with a magnetic charge on the rotating spacetime. That brings a second pair of potentials, which are odd about
# the equator. The monopole turns with the frames, so that the co-rotating potential still vanishes on the horizon.

use rotating-charge
use monopole

field matter_odd, matter_oddMagnetic
guess matter_odd = 0
guess matter_oddMagnetic = 0

shape matter_oddPhi = L * matter_oddMagnetic * sin(theta)^2
shape matter_oddT = x^2 * matter_odd - (1 - x^2)^2 * w * matter_oddMagnetic * sin(theta)^2
odd matter_odd, matter_oddMagnetic, matter_oddPhi, matter_oddT
matter_{i} = evenPart_{i} + matter_oddT * dt_{i} + matter_oddPhi * dphi_{i} - magneticCharge * cos(theta) * azimuthal_{i}

equation variation(matter_t) = 0
equation variation(matter_phi) - W * variation(matter_t) = 0
at x = 0: matter_odd' = 0
at x = 0: matter_oddMagnetic' = 0
at x = 1: matter_odd = 0
at x = 1: matter_oddMagnetic = 0

export matter_oddT = matter_oddT + magneticCharge * cos(theta) * W
export matter_oddPhi = matter_oddPhi - magneticCharge * cos(theta)
