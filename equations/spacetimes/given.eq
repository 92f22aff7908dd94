# What `check` compares a line element with: the equations of the most general metric of its form. The file's own metric
# and fields take the place of these shapes. Each `constraint` is one equation, under the name that follows it.

use given-scalar for each scalar, odd scalar

coordinate r in [0, 1]
r = x

# These stand in the line element.
unknown dt = 0
unknown dr = 0
unknown dtheta = 0
unknown dphi = 0
unknown dOmega = 0

dt_{a} = partial_{a}(t)
dr_{a} = partial_{a}(x)
dtheta_{a} = partial_{a}(theta)
dphi_{a} = partial_{a}(phi)
waldProbe = 0
binormal_{a b} = 0

shape squaredLapse = 1
shape rr = 1
shape thetatheta = 1

constraint variation(squaredLapse) = 0: "the metric's tt equation"
constraint variation(rr) = 0: "the metric's rr equation"
constraint variation(thetatheta) = 0: "the metric's θθ equation"
