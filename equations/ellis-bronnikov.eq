# The wormhole of Ellis and Bronnikov, given by its metric (Ellis, J. Math. Phys. 14, 104 (1973)).
parameter b = 1
parameter M = 0

f = exp(2 * M / b * (atan(r / b) - pi / 2))
line element -f * dt^2 + (dr^2 + (r^2 + b^2) * dOmega^2) / f
