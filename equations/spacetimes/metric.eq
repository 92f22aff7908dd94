# The form of the metric that all the spacetimes share. Each supplies the functions in it.
# A `shape` stays an unspecified function while tensors are expanded and the action is varied.

coordinate x in [0, 1]

dt_{a} = partial_{a}(t)
dx_{a} = partial_{a}(x)
dtheta_{a} = partial_{a}(theta)
dphi_{a} = partial_{a}(phi)

metric_{i j} = -N^2 * dt_{i} * dt_{j} + a^2 * dx_{i} * dx_{j}
    + b^2 * polar_{i} * polar_{j} + c^2 * azimuthal_{i} * azimuthal_{j}

# Wald, Phys. Rev. D 48, R3427 (1993). `stiffness` is 1/G, so it is 1 in general relativity.
shape waldProbe = 0
binormal_{i j} = N * a * (dt_{i} * dx_{j} - dx_{i} * dt_{j})
stiffness = -variation(waldProbe) / 2

profile gaussBonnet = GB
profile kretschmann = R^{a b}_{c d} * R^{c d}_{a b}
dimension -4: gaussBonnet, kretschmann
role curvature: gaussBonnet
