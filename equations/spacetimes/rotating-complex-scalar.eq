# Synchronised hair: a complex scalar whose phase turns with the horizon, so that its frequency sets the spin.

use complex-scalar

turns = winding
nearAxis = sin(theta)^abs(winding)
refuse unless 1e-9 - abs(sin(pi * winding)): "the winding of matter is no whole number, so the field would have no single value"
refuse unless abs(winding): "matter has no winding, so it can't turn with a horizon"
require horizonW = L * frequency / winding

# The first guess is Kerr with that angular velocity, or near extremality if there is none, and a cloud round it.
rim = abs(frequency / winding) * rh
slowRim = (rim + 0.68 - abs(rim - 0.68)) / 2
chi = 2 * sign(frequency * winding) * slowRim * sqrt(1 - slowRim^2)
horizonRadius = rh * sqrt(1 - slowRim^2)
decay = sqrt(squaredDecay)
outward = L * x^2 / (1 - x^2 + 1e-9)
guess matter_envelope = (1 + outward / horizonRadius)^abs(winding) * exp(-decay * outward)

# A hole of the mass `alone` binds a faint cloud at this frequency: that is hydrogen's level, with a correction that is
# fitted to Kerr's clouds. A lighter hole needs the cloud's help, and a cloud binds less well than a point.
squaredMu = frequency^2 + squaredDecay
alone = (1 + abs(winding)) * decay / (squaredMu + 1.8 * squaredDecay)
cloudMass = 1.75 * (alone - rh^2 / (2 * horizonRadius))
cloudPotential = -cloudMass / sqrt(outward^2 + ((1 + abs(winding)) / decay)^2)
unitMass = inertia * frequency^2 * Gamma(2 * abs(winding) + 3) / (6 * (2 * decay)^3 * (2 * decay * horizonRadius)^(2 * abs(winding)))
unknown matter_amplitude = sqrt(abs(cloudMass) / unitMass)
