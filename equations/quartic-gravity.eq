# Vacuum gravity with the Kretschmann invariant squared, a term with eight derivatives, as a series in lambda.
spacetime static, rotating
parameter lambda = 0.00001

riemannSquared = R^{a b}_{c d} * R^{c d}_{a b}

action R + lambda * riemannSquared^2
