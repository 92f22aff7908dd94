# A scalar that changes sign across the equator can't be spherical, unless it vanishes. So it is held at zero,
# and its own equation is only checked. It still takes part in the modes.

field matter
guess matter = 0

equation matter'' = 0
at x = 0: matter' = 0
at x = 1: matter = 0
constraint variation(matter) = 0

output scalarCharge = 0
output horizonScalar = 0

export matter = matter
dimension 1: scalarCharge
