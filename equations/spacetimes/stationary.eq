# What all the spacetimes share: the form of the metric, and what its horizon gives. Each supplies the functions in it.
#
# x runs from the horizon to infinity, and the lapse N has a simple zero at x = 0.
# A `shape` stays an unspecified function while tensors are expanded and the action is varied.

coordinate x in [0, 1]
size rh = 1

dt_{a} = partial_{a}(t)
dx_{a} = partial_{a}(x)
dtheta_{a} = partial_{a}(theta)
dphi_{a} = partial_{a}(phi)

metric_{i j} = -N^2 * dt_{i} * dt_{j} + a^2 * dx_{i} * dx_{j}
    + b^2 * polar_{i} * polar_{j} + c^2 * azimuthal_{i} * azimuthal_{j}

horizonIntegrand = 4 * pi * b * c / sin(theta)

output temperature = mean(N' / a, 0) / (2 * pi)
output horizonArea = mean(horizonIntegrand, 0)

# Wald, Phys. Rev. D 48, R3427 (1993). `stiffness` is 1/G, so it is 1 in general relativity.
shape waldProbe = 0
binormal_{i j} = N * a * (dt_{i} * dx_{j} - dx_{i} * dt_{j})
stiffness = -variation(waldProbe) / 2
obeysWald = 1 - sign(total(horizonFlux))
output entropy = mean(stiffness * horizonIntegrand, 0) / (4 * obeysWald)
note unless obeysWald:
    "there is no entropy: the action isn't smooth on the horizon, where a scalar's gradient vanishes,"
    "so Wald's formula would break the first law"

work -1, energy
work temperature, entropy

profile gaussBonnet = GB
profile kretschmann = R^{a b}_{c d} * R^{c d}_{a b}

dimension 2: horizonArea, entropy
dimension -1: temperature
dimension -4: gaussBonnet, kretschmann
positive temperature
role temperature: temperature
role horizonArea: horizonArea
role curvature: gaussBonnet
