# What the asymptotically flat spacetimes share.
# Here x = (rho - rho_H) / (rho + rho_H), where rho is the isotropic radius, and L = 4 rho_H is solved for.

ends horizon, flat

# The lapse carries the horizon's zero, so that n is smooth and of order one.
shape N = x * n
at x = 0: n' = 0
at x = 1: n = 1

# In empty flat space x stands for the radius. The far end can be flat only if that solves the equations.
vacuum N = 1
vacuum a = 1

output mass = L * (mean(n', 1) + 1) / 2

# The energy in the first law is the mass of the Einstein frame, whose metric is stiffness * g far away.
energy = mean(stiffness, 1) * mass + L * mean(stiffness', 1) / 4

profile rho = L * (1 + x) / (4 * (1 - x))

dimension 1: L, mass, rho
role mass: mass
role isotropicRadius: rho
favourites mass, scalarCharge, temperature, entropy
