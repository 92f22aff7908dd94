# The general static, spherical metric, and its general change.

use given
use given-spherical-vector for each vector, dyonic vector, magnetic vector, neutral vector

shape tilt = 0
metric_{i j} = -squaredLapse * dt_{i} * dt_{j} + rr * (dr_{i} + tilt * dt_{i}) * (dr_{j} + tilt * dt_{j})
    + thetatheta * (dtheta_{i} * dtheta_{j} + sin(theta)^2 * dphi_{i} * dphi_{j})

constraint variation(tilt) = 0: "the metric's tr equation"
