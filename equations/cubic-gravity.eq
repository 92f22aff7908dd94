# Vacuum gravity with the cube of the Riemann tensor, as a series in lambda.
# Up to field redefinitions, it is the one term with six derivatives that respects parity.
spacetime static, rotating
parameter lambda = 0.0001

riemannCubed = R^{a b}_{c d} * R^{c d}_{e f} * R^{e f}_{a b}

action R + lambda * riemannCubed
