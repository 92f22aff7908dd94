# A complex scalar on the spherical star.

use self-bound-scalar

turns = 0
nearAxis = 1
refuse unless 1 - sign(abs(winding)): "matter has a winding, so it isn't spherical: it needs the rotating-star spacetime"

output centralAmplitude = matter_amplitude
