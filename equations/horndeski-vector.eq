# Horndeski's vector-tensor theory (J. Math. Phys. 17, 1980, 1976): the one coupling of a gauge field to
# curvature that keeps the field equations of second order.
spacetime static
use shared/maxwell-field
parameter alpha = 0.01

# The double dual of the Riemann tensor.
P^{a b c d} = epsilon^{a b e f} * R_{e f g h} * epsilon^{g h c d} / 4

action R - F2 + alpha * P^{a b c d} * F_{a b} * F_{c d}
