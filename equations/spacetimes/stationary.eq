# What the static and the rotating spacetime share. Each supplies the functions in the metric below.
#
# x = (rho - rho_H) / (rho + rho_H) runs from the horizon to infinity, where rho is the isotropic radius.
# A `shape` stays an unspecified function while tensors are expanded and the action is varied.

coordinate x in [0, 1]
size rh = 1
ends horizon, flat

dt_{a} = partial_{a}(t)
dx_{a} = partial_{a}(x)
dtheta_{a} = partial_{a}(theta)
dphi_{a} = partial_{a}(phi)

metric_{i j} = -N^2 * dt_{i} * dt_{j} + a^2 * dx_{i} * dx_{j}
    + b^2 * polar_{i} * polar_{j} + c^2 * azimuthal_{i} * azimuthal_{j}

# The lapse carries the horizon's zero, so that n is smooth and of order one. L = 4 rho_H is solved for.
shape N = x * n
at x = 0: n' = 0
at x = 1: n = 1

# In empty flat space x stands for the radius. The far end can be flat only if that solves the equations.
vacuum N = 1
vacuum a = 1

horizonIntegrand = 4 * pi * b * c / sin(theta)

output mass = L * (mean(n', 1) + 1) / 2
output temperature = mean(n / a, 0) / (2 * pi)
output horizonArea = mean(horizonIntegrand, 0)

# Wald, Phys. Rev. D 48, R3427 (1993). `stiffness` is 1/G, so it is 1 in general relativity.
shape waldProbe = 0
binormal_{i j} = N * a * (dt_{i} * dx_{j} - dx_{i} * dt_{j})
stiffness = -variation(waldProbe) / 2
output entropy = mean(stiffness * horizonIntegrand, 0) / 4

# The energy in the first law is the mass of the Einstein frame, whose metric is stiffness * g far away.
energy = mean(stiffness, 1) * mass + L * mean(stiffness', 1) / 4
work -1, energy
work temperature, entropy

profile rho = L * (1 + x) / (4 * (1 - x))
profile gaussBonnet = GB
profile kretschmann = R^{a b}_{c d} * R^{c d}_{a b}

dimension 1: L, mass, rho
dimension 2: horizonArea, entropy
dimension -1: temperature
dimension -4: gaussBonnet, kretschmann
positive temperature
role mass: mass
role temperature: temperature
role horizonArea: horizonArea
role isotropicRadius: rho
favourites mass, scalarCharge, temperature, entropy
