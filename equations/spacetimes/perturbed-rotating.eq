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

# Light that runs straight out takes the time tortoise * dy / y. The stationary time is given by
# dt = dtau + (delay - horizonLength / y) dy, and the stationary angle has the same pole, times the horizon's frequency.
tortoise = L * A / (n * z^2)
horizonLength = 1 / (4 * pi * temperature)
# Far away the delay is that of light. Its second term is 2 M / z, unless a scalar multiplies the curvature.
delay = (1 - tilt) * L * (1 / z^2 + (1 + (n_slope - A_slope) / 2) / z)

U_{a} = y * partial_{a}(tau) + (y * delay - horizonLength - tortoise) * partial_{a}(y)
V_{a} = partial_{a}(tau) + (delay + (tortoise - horizonLength) / y) * partial_{a}(y)
Theta_{a} = b * partial_{a}(theta)
Phi_{a} = c * (partial_{a}(phi) - W * partial_{a}(tau)
    + ((W - horizonAngularVelocity) * horizonLength / y - W * delay) * partial_{a}(y))

# ds² = -lapse² U V + Theta² + Phi².
lapse = n
