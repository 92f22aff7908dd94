# The general stationary, axisymmetric and circular metric, and its general change.

use given
use given-circular-vector for each vector, dyonic vector, magnetic vector, neutral vector

coordinate theta in [0, pi]

shape phiphi = 1
shape dragging = 1
shape shear = 0
polar_{i} = dtheta_{i} + shear * dr_{i}
azimuthal_{i} = dphi_{i} - dragging * dt_{i}
metric_{i j} = -squaredLapse * dt_{i} * dt_{j} + rr * dr_{i} * dr_{j}
    + thetatheta * polar_{i} * polar_{j} + phiphi * azimuthal_{i} * azimuthal_{j}

constraint variation(phiphi) = 0: "the metric's φφ equation"
constraint variation(dragging) = 0: "the metric's tφ equation"
constraint variation(shear) = 0: "the metric's rθ equation"
