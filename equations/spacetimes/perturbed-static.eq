# The static spacetime in a null frame, in which it is smooth across the horizon.
#
# With tilt = 0 the slices of tau cross the future horizon and reach null infinity, so that a quasinormal mode needs no
# boundary condition but smoothness. With tilt = 1 they end at spatial infinity, as a massive field needs.

use perturbed-metric
use perturbed-gauge

parameter tilt = 0

x = sqrt(y)
b = L * w / z
c = b * sin(theta)

# The tortoise coordinate r* grows by tortoise * dy / (y z²). Then U = y (dt - dr*) and V = dt + dr*.
tortoise = L * w / n
U_{a} = y * partial_{a}(tau) - tortoise * (2 + tilt * y / z^2) * partial_{a}(y)
V_{a} = partial_{a}(tau) + tortoise * (2 + 2 * z - tilt) / z^2 * partial_{a}(y)
Theta_{a} = b * partial_{a}(theta)
Phi_{a} = c * partial_{a}(phi)

# ds² = -lapse² U V + Theta² + Phi².
lapse = n
