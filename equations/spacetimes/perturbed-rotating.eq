# The rotating spacetime in a null frame, in which it is smooth across the horizon.
#
# The time tau and the angle phi are those of an ingoing ray at the horizon, and tau is that of an outgoing one far away.
# With tilt = 1 the slices end at spatial infinity instead, as a massive field needs.

use perturbed-metric
use perturbed-gauge

parameter tilt = 0

x = sqrt(y)
b = L * A / z
c = L * B * sin(theta) / z
W = z^2 * w / L

# The stationary time and angle are tau and phi plus functions of y, whose slopes these are.
horizonLength = 1 / (4 * pi * temperature)
delay = -horizonLength / y + (1 - tilt) * (L / z^2 + 2 * mass / z)
twist = -horizonAngularVelocity * horizonLength / y

dt_{a} = partial_{a}(tau) + delay * partial_{a}(y)
tortoise_{a} = L * A / (n * y * z^2) * partial_{a}(y)

U_{a} = y * (dt_{a} - tortoise_{a})
V_{a} = dt_{a} + tortoise_{a}
Theta_{a} = b * partial_{a}(theta)
Phi_{a} = c * (partial_{a}(phi) + twist * partial_{a}(y) - W * dt_{a})

# ds² = -lapse² U V + Theta² + Phi².
lapse = n
